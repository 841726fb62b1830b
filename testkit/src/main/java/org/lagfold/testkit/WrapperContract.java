package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Range;
import org.lagfold.api.analysis.Source;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.wrapper.Wrapper;

/**
 * Checks a {@link Wrapper} round a defining system that starts from a state. By default that is {@code equilibria},
 * which must then be installed.
 */
public abstract class WrapperContract extends PluginContract<Wrapper> {
    /** Takes the provider to check. */
    protected WrapperContract(Wrapper provider) {
        super(Wrapper.class, provider);
    }

    /** A step whose keys are the wrapper's table. Its first parameters vary, as many as the system needs. */
    protected abstract SampleStep step();

    /** Parameter values at which the wrapper does not apply to that step's model, if there are any. */
    protected Optional<NamedValues> unsuitable() {
        return Optional.empty();
    }

    /** The system to wrap. */
    protected DefiningSystem system() {
        return context().provider(DefiningSystem.class, "equilibria");
    }

    /** Asserts what is known of a point of the wrapped system from a closed form. It has the event of a mark. */
    protected abstract void verify(Point point);

    private Wrapper.Wrapping plan(Object table) {
        return provider.plan(new PlainKey(provider.id(), table), new PlainSetup(step(), Source.Stated.class));
    }

    @Test
    void givesSolutionsOfTheModelAsWritten() {
        SampleStep step = step();
        Wrapper.Wrapping wrapping = plan(step.keys());
        DefiningSystem wrapped = wrapping.wrap(system());
        List<FreeParameter> free = step.parameters().names().stream()
                .limit(wrapped.curveParameters())
                .map(name -> new FreeParameter(
                        name,
                        new Range(
                                step.parameters().get(name) - 1,
                                step.parameters().get(name) + 1)))
                .toList();
        DefiningSystem.Request request = new DefiningSystem.Request(
                step.model(), Optional.empty(), new Origin.State(step.state()), step.parameters(), free, context());
        List<Visit> visits = Visit.seeds(wrapped.start(request))
                .flatMap(seed -> Visit.along(seed, context()).stream())
                .toList();
        assertFalse(visits.isEmpty(), "no branch starts");
        for (Visit visit : visits) {
            Point point = visit.point(Event.MARK);
            Solutions.assertSolves(step.model(), point.solution(), wrapping.movement(point), context());
            Solutions.assertConsistent(wrapped, request, visit);
            Jacobians.assertMatchDifferences(visit.problem(), visit.y(), 1e-3);
            Set<String> reported = Reports.offered(visit)
                    .filter(type -> !type.equals(Event.END))
                    .collect(Collectors.toSet());
            assertTrue(
                    wrapped.detects().containsAll(reported),
                    "it reports " + reported + ", but declares " + wrapped.detects());
            verify(point);
        }
    }

    @Test
    void keepsTheDeclarationsOfTheSystem() {
        DefiningSystem system = system();
        DefiningSystem wrapped = plan(step().keys()).wrap(system);
        assertEquals(system.id(), wrapped.id());
        assertEquals(system.curveParameters(), wrapped.curveParameters(), "curveParameters()");
        assertEquals(system.followsFrames(), wrapped.followsFrames(), "followsFrames()");
        assertTrue(wrapped.startsFrom().containsAll(system.startsFrom()), "startsFrom()");
        assertTrue(wrapped.detects().containsAll(system.detects()), "detects()");
        assertTrue(wrapped.markable().containsAll(system.markable()), "markable()");
        assertTrue(
                wrapped.options().containsAll(system.options())
                        && wrapped.options().containsAll(provider.options()),
                "options() must hold the system's and the wrapper's");
    }

    @Test
    void refusesABadTable() {
        assertThrows(PlainKey.Refusal.class, () -> plan(PlainSetup.NONSENSE), "no table");
        for (String key : Stream.concat(step().keys().keySet().stream(), Stream.of("unheard-of"))
                .toList()) {
            assertThrows(
                    PlainKey.Refusal.class,
                    () -> plan(new PlainSetup(step(), Source.Stated.class)
                            .with(key, PlainSetup.NONSENSE)
                            .step()
                            .keys()),
                    "nonsense as '" + key + "'");
        }
    }

    @Test
    void appliesOnlyWhereItShould() {
        Wrapper.Wrapping wrapping = plan(step().keys());
        assertDoesNotThrow(() -> wrapping.check(step().parameters()));
        unsuitable().ifPresent(parameters -> assertThrows(PlainKey.Refusal.class, () -> wrapping.check(parameters)));
    }
}
