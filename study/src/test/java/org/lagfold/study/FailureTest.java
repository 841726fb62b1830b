package org.lagfold.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.study.Fakes.HEAD;
import static org.lagfold.study.Fakes.STEADY;
import static org.lagfold.study.Fakes.point;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.lagfold.api.ComputationException;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Plugin;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.Continuation.Side;
import org.lagfold.api.report.Failure;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.api.stability.Stability;

/** Steps that fail, and plugins that misbehave. */
class FailureTest {
    private static final String SCRIPTED = HEAD + STEADY + "continuation = \"script\"\n";
    private static final String CHILD = "[steps.child]\nfind = \"orbits\"\n";

    private static StudyResult run(String more, BiConsumer<Continuation.Request, Continuation.Listener> script) {
        return Fakes.study(SCRIPTED + more, Fakes.plugins().with(new Fakes.Script(script)))
                .run();
    }

    private static void assertFailed(StepResult step, String reason, String... words) {
        Failure failure = step.failure().orElseThrow();
        assertEquals(reason, failure.reason(), failure.message());
        for (String word : words) {
            assertTrue(failure.message().contains(word), failure.message());
        }
    }

    @Test
    void aFailedStepKeepsItsPointsAndItsChildRuns() {
        StudyResult result = run(CHILD + "from = \"steady.hopf\"", (request, listener) -> {
            listener.accept(Side.FORWARD, point(request, 4.5, Event.of("hopf")), true);
            throw new ComputationException(ComputationException.Reason.UNDEFINED, "log(-1) has no value");
        });
        assertFailed(result.step("steady"), "undefined", "step 'steady' failed at a = 4.5, tau = 1", "log(-1)");
        assertEquals(1, result.step("steady").points().size());
        assertTrue(result.step("child").complete());
    }

    @Test
    void anEndWithoutConvergenceFailsTheStepThere() {
        StudyResult result = run("", (request, listener) -> {
            Event end = Event.end(EndReason.NO_CONVERGENCE).with(Event.NOTE, "the step became tiny");
            listener.accept(Side.FORWARD, point(request, 7, end), true);
            listener.accept(Side.BACKWARD, point(request, 0, Event.end(EndReason.BOUND)), true);
        });
        assertFailed(result.step("steady"), "no-convergence", "a = 7,", "the step became tiny");
    }

    @Test
    void aMissingPointListsThoseThatWereFound() {
        StudyResult result = Fakes.study(HEAD + STEADY + CHILD + "from = \"steady.fold\"", Fakes.plugins())
                .run();
        assertFailed(result.step("child"), "bad-start", "found no 'fold'", "hopf-2 (a = 6)");
        assertTrue(result.step("steady").complete());
    }

    @Test
    void aPointOfAnUnsuitableTypeFailsTheStep() {
        StudyResult result = run(
                CHILD + "from = \"steady.fold\"",
                (request, listener) -> listener.accept(Side.FORWARD, point(request, 4, Event.of("fold")), true));
        assertFailed(result.step("child"), "bad-start", "cannot start from a point of type 'fold'");
    }

    @Test
    void whatOnlyTheParentsResultShowsFailsTheStep() {
        String child = HEAD + STEADY + CHILD + "from = \"steady.hopf\"\n";
        assertFailed(
                Fakes.study(child + "vary = { a = [3, 9] }", Fakes.plugins())
                        .run()
                        .step("child"),
                "bad-start",
                "a = 2 lies outside the range [3, 9]");
        assertFailed(
                Fakes.study(child + "near = { period = 3 }", Fakes.plugins())
                        .run()
                        .step("child"),
                "bad-start",
                "'period'");
    }

    @Test
    void malformedPointsAreNotResults() {
        List<Function<Continuation.Request, Point>> bad = List.of(
                request -> point(request, Double.NaN),
                request -> point(request, 4, Event.of("hopf").withError(Double.NaN)),
                request -> point(request, 4, Event.of("hopf").with("frequency", Double.NaN)),
                request -> point(request, 4, Event.of("hopf").with("label", "mine")),
                request -> point(request, 4, Event.of("hopf").with("n", 1).with("n.b", 2)),
                request -> new Point(
                        new Equilibrium(point(request, 4).solution().parameters(), new NamedValues(List.of())),
                        Fakes.roots(0),
                        List.of()));
        for (Function<Continuation.Request, Point> point : bad) {
            StepResult step = run("", (request, listener) -> listener.accept(Side.FORWARD, point.apply(request), true))
                    .step("steady");
            assertFailed(step, "plugin", "continuation = \"script\" returned");
            assertEquals(List.of(), step.points());
        }
        assertFailed(run("", (request, listener) -> {}).step("steady"), "plugin", "no point at all");
    }

    @Test
    void theInnermostPluginIsBlamed() {
        assertFailed(withRoots(request -> Fakes.roots(Double.NaN)), "plugin", "stability = \"mine\" returned", "NaN");
        assertFailed(withRoots(request -> null), "plugin", "stability = \"mine\" returned");
        Plugin broken = new Stability() {
            @Override
            public String id() {
                return "mine";
            }

            @Override
            public String description() {
                return "a fake";
            }

            @Override
            public Spectrum roots(Stability.Request request) {
                throw new ArithmeticException("oops");
            }
        };
        assertFailed(with(broken), "plugin", ": the plugin stability = \"mine\" broke down", "oops");
    }

    private static StepResult withRoots(Function<Stability.Request, Spectrum> roots) {
        return with(new Fakes.Roots("mine", roots));
    }

    private static StepResult with(Plugin stability) {
        Plugins plugins = Fakes.plugins().with(stability).with(new Fakes.Script((request, listener) -> {
            var unused = request.context().chosen(Stability.class).roots(null);
        }));
        return Fakes.study(SCRIPTED + "stability = \"mine\"", plugins).run().step("steady");
    }

    @Test
    void aMissingDefaultMattersOnlyWhenItIsAskedFor() {
        StudyResult result = run("", (request, listener) -> request.context().chosen(Stability.class));
        assertFailed(result.step("steady"), "plugin", "needs the plugin lagfold-stability");
    }

    @Test
    void runningOutOfMemoryFailsOnlyTheStep() {
        StudyResult result = run("", (request, listener) -> {
            throw new OutOfMemoryError();
        });
        assertFailed(result.step("steady"), "out-of-memory", "-Xmx");
    }

    @Test
    void providersAreFoundOnTheClassPathAndIdsAreUnique() {
        Plugins installed = Plugins.installed();
        assertEquals("curve", installed.of(Service.CONTINUATION).get(0).id());
        String message = assertThrows(BadInputException.class, () -> installed.with(new Fakes.Walk()))
                .getMessage();
        assertTrue(message.contains("continuation = \"curve\""), message);
    }
}
