package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.lagfold.api.ComputationException;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Profile;
import org.lagfold.api.result.Solution;
import org.lagfold.api.stability.Spectrum;

/**
 * Checks a {@link DefiningSystem} on its author's examples: it takes a step along each of their branches, and holds the
 * points against the model's equations and the known answer. It also checks that the system's declarations are true,
 * since the host chooses systems by them.
 */
public abstract class DefiningSystemContract extends PluginContract<DefiningSystem> {
    private static final Set<String> ORDINARY = Set.of(Event.START, Event.END, Event.MARK);
    private static final Map<Class<?>, String> NOT_POINTS = Map.of(
            Origin.State.class,
            Origin.STATE,
            Origin.Guess.class,
            Origin.GUESS,
            Origin.Several.class,
            Origin.SEVERAL,
            Origin.Search.class,
            Origin.SEARCH);

    /**
     * A start, and what is known of its branches.
     *
     * @param request with {@link DefiningSystem#curveParameters} free parameters
     * @param defect a closed form that vanishes on the branches, scaled so that 1e-6 is a small value
     */
    public record Example(DefiningSystem.Request request, ToDoubleFunction<Solution> defect) {}

    private record Explored(Example example, Seed seed, List<Visit> visits) {}

    private @Nullable List<Explored> explored;

    /** Takes the provider to check. */
    protected DefiningSystemContract(DefiningSystem provider) {
        super(DefiningSystem.class, provider);
    }

    /**
     * At least one example for each of {@link DefiningSystem#startsFrom}. Those for a start, end or mark may be left
     * out; the kit makes them from a point of the first example.
     *
     * <p>A type of {@link DefiningSystem#detects} that the problems name only at the very bifurcation must lie on an
     * example's branch. The examples are then followed in order, for which a {@link Continuation} must be installed.
     */
    protected abstract List<Example> examples();

    private List<Explored> explored() {
        if (explored == null) {
            explored = examples().stream().flatMap(this::explore).toList();
            assertFalse(explored.isEmpty(), "there is no example");
        }
        return explored;
    }

    private Stream<Explored> explore(Example example) {
        DefiningSystem.Request request = example.request();
        assertEquals(
                provider.curveParameters(),
                request.free().size(),
                "curveParameters(), and an example's free parameters");
        return naming(example, () -> {
                    List<Seed> seeds = Visit.seeds(provider.start(request)).toList();
                    assertFalse(seeds.isEmpty(), "no branch starts");
                    return seeds.stream()
                            .map(seed -> new Explored(example, seed, Visit.along(seed, request.context())))
                            .toList();
                })
                .stream();
    }

    private static <T> T naming(Example example, Supplier<T> check) {
        try {
            return check.get();
        } catch (AssertionError | ComputationException e) {
            return fail(
                    "from " + kind(example.request().origin()) + " at "
                            + example.request().parameters() + ": " + e.getMessage(),
                    e);
        }
    }

    private static String kind(Origin origin) {
        if (origin instanceof Origin.Found found) {
            return found.event().type();
        }
        return Objects.requireNonNull(NOT_POINTS.get(origin.getClass()));
    }

    private void atEachVisit(List<Explored> branches, BiConsumer<Example, Visit> check) {
        branches.forEach(branch -> naming(branch.example(), () -> {
            branch.visits().forEach(visit -> check.accept(branch.example(), visit));
            return branch;
        }));
    }

    private static void assertOnBranch(Example example, Visit visit) {
        Solutions.assertSolves(
                example.request().model(),
                visit.solution(),
                Optional.empty(),
                example.request().context());
        assertEquals(
                0,
                example.defect().applyAsDouble(visit.solution()),
                1e-6,
                "the known answer at " + visit.solution().parameters());
    }

    @Test
    void followsTheKnownBranches() {
        atEachVisit(explored(), DefiningSystemContract::assertOnBranch);
    }

    @Test
    void hasAJacobianThatMatchesDifferences() {
        atEachVisit(explored(), (example, visit) -> Jacobians.assertMatchDifferences(visit.problem(), visit.y(), 1e-3));
    }

    @Test
    void namesAndEmbedsItsUnknowns() {
        atEachVisit(explored(), (example, visit) -> Solutions.assertConsistent(provider, example.request(), visit));
    }

    @Test
    void leavesOldProblemsValid() {
        Explored branch = explored().get(0);
        ZeroProblem problem = branch.visits().get(0).problem();
        double[] y = branch.visits().get(0).y();
        double[] off = Algebra.plus(y, 1e-3, branch.visits().get(0).tangent());
        double[] before = new double[problem.equations()];
        double[] after = new double[problem.equations()];
        problem.residual(off, before);
        problem.centredAt(off).residual(y, after);
        problem.residual(off, after);
        assertArrayEquals(before, after, 1e-9, "the residual, after the problem has made another");
    }

    @Test
    void startsFromAllThatItDeclares() {
        Set<String> shown = new TreeSet<>();
        explored().forEach(branch -> shown.add(kind(branch.example().request().origin())));
        Explored first = explored().get(0);
        Visit last = first.visits().get(first.visits().size() - 1);
        for (String type : new TreeSet<>(ORDINARY)) {
            if (provider.startsFrom().contains(type)) {
                Example again = new Example(
                        from(first.example().request(), last.point(type)),
                        first.example().defect());
                atEachVisit(explore(again).toList(), DefiningSystemContract::assertOnBranch);
                shown.add(type);
            }
        }
        assertEquals(new TreeSet<>(provider.startsFrom()), shown, "startsFrom(), and what the examples start from");
    }

    private static DefiningSystem.Request from(DefiningSystem.Request like, Point point) {
        Origin origin = new Origin.Found(
                point,
                point.events().get(0),
                like.free().stream().map(FreeParameter::name).toList());
        return new DefiningSystem.Request(
                like.model(), like.forcing(), origin, point.solution().parameters(), like.free(), like.context());
    }

    @Test
    void refusesAStrangePointInWords() {
        DefiningSystem.Request like = explored().get(0).example().request();
        List<String> variables = like.model().variables();
        NamedValues state = new NamedValues(variables, Algebra.vector(variables.size(), i -> 0.3));
        Profile profile =
                new Profile(new MeshLayout("absent", 1, List.of(0.0, 1.0)), variables, new double[1], state.toArray());
        List<Solution> strangers = List.of(
                new Equilibrium(like.parameters(), state),
                new Orbit(like.parameters(), 1, profile, state, state, state),
                new Connection(like.parameters(), state, state, 1, profile, state, state));
        for (String type : provider.startsFrom()) {
            for (Solution solution : NOT_POINTS.containsValue(type) ? List.<Solution>of() : strangers) {
                Spectrum none = Spectrum.unavailable(
                        solution instanceof Orbit ? Spectrum.Kind.MULTIPLIERS : Spectrum.Kind.ROOTS,
                        "it is not computed");
                DefiningSystem.Request strange = from(like, new Point(solution, none, List.of(Event.of(type))));
                assertDoesNotThrow(() -> provider.branchesOff(strange), "branchesOff at another system's " + type);
                try {
                    assertFalse(provider.start(strange).isEmpty(), "no start, and no reason");
                } catch (ComputationException refusal) {
                    assertFalse(String.valueOf(refusal.getMessage()).isBlank(), "a refusal gives no reason");
                } catch (RuntimeException e) {
                    fail(
                            "a '" + type + "' at another system's "
                                    + solution.getClass().getSimpleName()
                                    + " must be taken, or refused by a ComputationException",
                            e);
                }
            }
        }
    }

    @Test
    void branchesOffOnlyWhereItCanStart() {
        Explored first = explored().get(0);
        Point own = first.visits().get(0).point();
        Stream.of(provider.detects(), ORDINARY, Set.of("unheard-of"))
                .flatMap(Set::stream)
                .filter(type -> !provider.startsFrom().contains(type))
                .map(type -> new Point(own.solution(), own.spectrum(), own.fields(), List.of(Event.of(type))))
                .forEach(point -> assertFalse(
                        provider.branchesOff(from(first.example().request(), point)),
                        "it branches off at " + point.events()));
    }

    @Test
    void hasTraitsThatDoNotDependOnTheMesh() {
        atEachVisit(explored().subList(0, 1), (example, visit) -> {
            Map<String, Double> traits = provider.traits(visit.point());
            Map<String, Double> finer =
                    provider.traits(visit.refined(example.request().context()).point());
            assertEquals(traits.keySet(), finer.keySet());
            traits.forEach((name, value) -> assertTrue(
                    Math.abs(value - finer.getOrDefault(name, Double.NaN)) <= 1e-5 * (1 + Math.abs(value)),
                    "the trait " + name + " is " + value + ", and " + finer.get(name) + " on a finer mesh"));
        });
    }

    @Test
    void detectsExactlyWhatItDeclares() {
        Set<String> seen = new TreeSet<>();
        for (Explored branch : explored()) {
            Stream.concat(
                            Reports.atBirth(branch.seed()),
                            Reports.offered(branch.visits().get(0)))
                    .forEach(seen::add);
        }
        for (Explored branch : explored()) {
            if (!seen.containsAll(provider.detects())) {
                Reports.onBranch(branch.seed(), branch.example().request()).forEach(seen::add);
            }
        }
        seen.removeAll(ORDINARY);
        assertEquals(new TreeSet<>(provider.detects()), seen, "detects(), and what the examples' branches can report");
    }
}
