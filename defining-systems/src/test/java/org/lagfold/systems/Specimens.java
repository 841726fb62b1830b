package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.steady;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.model.Forcing;
import org.lagfold.api.model.Model;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Solution;
import org.lagfold.fixtures.Runs;
import org.lagfold.fixtures.Suites.Suite;
import org.lagfold.model.text.TextModel;
import org.lagfold.study.Step;
import org.lagfold.study.StudyBuilder;
import org.lagfold.testkit.DefiningSystemContract;
import org.lagfold.testkit.DefiningSystemContract.Example;
import org.lagfold.testkit.TestContext;

/** A point of every type, in models whose curves have closed forms, as examples for the built-in defining systems. */
final class Specimens {
    static final Suite<DefiningSystem> SYSTEMS =
            new Suite<>(DefiningSystem.class, system -> new DefiningSystemContract(system) {
                @Override
                protected List<Example> examples() {
                    return of(system.id());
                }
            });

    private static final TestContext CONTEXT =
            TestContext.standard().using(Discretization.class, "collocation").set("max-denominator", 4);

    /** A study in the parameters p and q, or a and d. */
    private record Run(Model model, Optional<Forcing> forcing, StudyResult result) {
        static Run of(String equations, String parameters, Step... steps) {
            StudyBuilder study = Runs.model(equations, parameters);
            Stream.of(steps).forEach(study::step);
            boolean forced = equations.contains("pi*t");
            StudyResult result =
                    (forced ? study.forcingPeriod(1) : study).build().run();
            result.steps().forEach(step -> assertEquals(Optional.empty(), step.failure()));
            return new Run(
                    TextModel.compile(equations, result.parameters(), List.of()),
                    Optional.of(new Forcing(p -> 1)).filter(period -> forced),
                    result);
        }

        /** From a point such as {@code "steady.hopf"}, with the given parameters free in the ranges of the last step. */
        Example from(String reference, String free, ToDoubleFunction<Solution> defect) {
            String[] names = reference.split("\\.", 2);
            StepResult step = result.step(names[0]);
            SpecialPoint point = step.point(names[1]);
            Origin origin = new Origin.Found(
                    point.point(),
                    point.event(),
                    step.vary().stream().map(FreeParameter::name).toList());
            List<FreeParameter> box = result.steps().get(result.steps().size() - 1).vary().stream()
                    .filter(parameter -> free.contains(parameter.name()))
                    .toList();
            return new Example(
                    new DefiningSystem.Request(
                            model, forcing, origin, point.point().solution().parameters(), box, CONTEXT),
                    defect);
        }

        Stream<Example> from(String free, ToDoubleFunction<Solution> defect, String... references) {
            return Stream.of(references).map(reference -> from(reference, free, defect));
        }
    }

    private static Step curve(String find, String from, double low, double high) {
        return Step.of(find, find).from(from, find).vary("p", -1, 1).vary("q", low, high);
    }

    private static Step forcedCurve(String find, double a, double lowD, double highD) {
        return Step.of(find, find).from("orbits", find).vary("a", -a, a).vary("d", lowD, highD);
    }

    private static String oscillator(String x, String y, String growth, double frequency) {
        return "%1$s' = (%3$s)*%1$s - %4$s*%2$s\n%2$s' = (%3$s)*%2$s + %4$s*%1$s\n".formatted(x, y, growth, frequency);
    }

    /** Folds on {@code q^2 = 4p}, and Hopf points on {@code p = 0}. */
    private static final Run TAKENS = Run.of(
            "x' = y\ny' = p + q*x + x^2 - x*y", "p=-0.2 q=-0.5", steady("p", -1, 1), curve("fold", "steady", -1, 1));

    private static final Run CUSP = Run.of(
            "x' = p + q*x - x^3 + 0.2*(x(t-1) - x)", "p=0 q=0.5", steady("p", -1, 1), curve("fold", "steady", -1, 1));

    /** Folds of orbits on {@code q^2 + 4p = 0}. */
    private static final Run BAUTIN = Run.of(
            "r = x^2 + y^2\n" + oscillator("x", "y", "p + q*r - r^2", 1),
            "p=-0.5 q=-0.5",
            steady("p", -1, 1),
            curve("hopf", "steady", -1, 1));

    /** Hopf points on {@code u = q}, and torus points where that is zero. */
    private static final Run ZERO_HOPF = Run.of(
            "u' = p + u^2 + u^3 + x^2 + y^2\n" + oscillator("x", "y", "q - u", 1),
            "p=-0.02 q=0.2",
            steady("p", -0.1, 0.1).state("u", 0.1),
            curve("hopf", "steady", -0.3, 0.3));

    /** Torus points on {@code q = 3p} and on {@code p = 2q}. */
    private static final Run HOPF_HOPF = Run.of(
            "r = x^2 + y^2\ns = u^2 + v^2\n" + oscillator("x", "y", "p - r - 2*s", 1)
                    + oscillator("u", "v", "q - 3*r - s", Math.E),
            "p=-0.5 q=-0.5",
            steady("p", -1, 1),
            curve("hopf", "steady", -1, 1));

    private static final Run TRIVIAL = Run.of(
            "x' = y\ny' = p*x + (q - 0.8)*y + q*x^2 - x^3\n" + oscillator("u", "v", "q - 0.5 - u^2", 2),
            "p=-0.5 q=0.3",
            steady("p", -1, 1),
            curve("branch-point", "steady", -1, 1));

    /** A fold and a pitchfork, which meet at the origin with an eigenvector each. */
    private static final Run FOLD_PITCHFORK = Run.of(
            "x' = p - x^2 + y^2\ny' = (q + x)*y - y^3",
            "p=0.04 q=-0.5",
            steady("p", -1, 0.1).state("x", 0.2),
            curve("fold", "steady", -1, 1));

    private static final Run TWO_PITCHFORKS = Run.of(
            "x' = p*x - x^3\ny' = q*y - y^3",
            "p=-0.5 q=-0.5",
            steady("p", -1, 1),
            curve("branch-point", "steady", -1, 1));

    private static final Run THREE_PARTS = Run.of(
            OrbitMeetingsTest.THREE_PARTS + "w' = (a - 1.62)*w - w^3",
            "a=1.65 d=0.1",
            orbits().guess("x", "1.5*cos(2*pi*t)")
                    .guess("y", "1.5*sin(2*pi*t)")
                    .period(1)
                    .vary("d", 0, 1.5),
            Step.of("fold", "orbit-fold")
                    .from("orbits", "orbit-fold")
                    .vary("a", 1.4, 1.85)
                    .vary("d", 0, 1.5));

    /** The zero solution has torus points at a = 0 and at d = 0.8, and doubles at d = 0.5. */
    private static final Run AT_REST = Run.of(
            oscillator("x", "y", "a - x^2", 1) + oscillator("v1", "v2", "d - 0.8", 2) + """
            u1' = (d - 1 - u1^2 - u2^2)*u1 - pi*u2 + 0.5*(u1*cos(2*pi*t) + u2*sin(2*pi*t))
            u2' = (d - 1 - u1^2 - u2^2)*u2 + pi*u1 + 0.5*(u1*sin(2*pi*t) - u2*cos(2*pi*t))
            w' = (d - 0.3 + 5*a)*w - w^3
            """,
            "a=-0.02 d=0.2",
            orbits().guess("x", "0").period(1).vary("a", -0.1, 0.01),
            Step.of("across", "periodic-orbits").guess("x", "0").period(1).vary("d", 0.2, 0.6),
            forcedCurve("torus", 0.1, 0.1, 0.9));

    /** Doublings on a circle of radius 1/2, which the torus points at a = 0 meet. */
    private static final Run PARAMETRIC = Run.of(
            """
            x' = (a - x^2 - y^2)*x - (pi + d)*y + 0.5*(x*cos(2*pi*t) + y*sin(2*pi*t))
            y' = (a - x^2 - y^2)*y + (pi + d)*x + 0.5*(x*sin(2*pi*t) - y*cos(2*pi*t))
            """,
            "a=-0.5 d=0.8",
            orbits().guess("x", "0").period(1).vary("a", -1, 1),
            forcedCurve("torus", 1, -1, 1).option("max-denominator", 2));

    /** Branch points on {@code d = a^2}, where x folds at the vertex. */
    private static final Run BRANCHING = Run.of(
            "s' = cos(2*pi*t) - s\nx' = d - x^2\nu' = (a + x - u^2)*u",
            "a=-0.4 d=0.09",
            orbits().guess("x", "0.3").period(1).vary("a", -0.5, 0),
            forcedCurve("orbit-branch-point", 0.5, -0.1, 0.1));

    /** The edges of a 1:4 tongue are the tangents {@code |d| = 0.75 a} to the circles {@code |a + i d - s| = 0.6 s}. */
    private static final Run RESONANT = Run.of(
            """
            u = x^3 - 3*x*y^2
            v = y^3 - 3*x^2*y
            x' = (a - x^2 - y^2)*x - (pi/2 + d)*y + 0.6*(u*cos(2*pi*t) - v*sin(2*pi*t))
            y' = (a - x^2 - y^2)*y + (pi/2 + d)*x + 0.6*(u*sin(2*pi*t) + v*cos(2*pi*t))
            w' = (a - 0.05)*w - w^3
            """,
            "a=-0.1 d=0.02",
            orbits().guess("x", "0").period(1).vary("a", -0.1, 0.01),
            forcedCurve("torus", 0.1, -0.1, 0.1).option("max-denominator", 4));

    /** Sandstede's loop, which exists for p = 0. */
    private static final Run LOOP = Run.of(
            """
            x' = q*x + y - q*x^2 + p*x
            y' = x + q*y - 1.5*x^2 - 1.5*q*x*y
            """,
            "p=0.02 q=0.1",
            Step.of("loop", "connection")
                    .guess("x", "1/cosh((t - 8)/2)^2")
                    .guess("y", "-tanh((t - 8)/2)/cosh((t - 8)/2)^2")
                    .period(16)
                    .vary("p", -1, 1)
                    .vary("q", -0.1, 0.15));

    private Specimens() {}

    /** An unknown id has no examples, and so fails its contract. */
    private static List<Example> of(String find) {
        Stream<Stream<Example>> examples =
                switch (find) {
                    case "equilibria" ->
                        Stream.of(
                                Stream.of(Tangled.equilibrium(CONTEXT)),
                                CUSP.from("p", Specimens::solves, "steady.start")
                                        .map(one -> from(new Origin.Search(new NamedValues(List.of("x"), 1)), one)),
                                TAKENS.from(
                                        "p", Specimens::solves, "steady.fold", "steady.hopf", "fold.bogdanov-takens"),
                                CUSP.from("p", Specimens::solves, "fold.cusp"),
                                BAUTIN.from("p", Specimens::solves, "hopf.generalized-hopf"),
                                ZERO_HOPF.from("p", Specimens::solves, "hopf.zero-hopf"),
                                HOPF_HOPF.from("p", Specimens::solves, "hopf.hopf-hopf"),
                                TRIVIAL.from("p", in("p", "q", (p, q) -> q - 0.3), "steady.branch-point"));
                    case "fold" ->
                        Stream.of(
                                TAKENS.from(
                                        "pq",
                                        in("p", "q", (p, q) -> q * q - 4 * p),
                                        "steady.fold",
                                        "fold.bogdanov-takens"),
                                CUSP.from(
                                        "pq",
                                        at -> at.parameters().get("q") - 3 * Math.pow(state(at, "x"), 2),
                                        "fold.cusp"),
                                ZERO_HOPF.from("pq", at -> state(at, "u"), "hopf.zero-hopf"),
                                FOLD_PITCHFORK.from("pq", in("p", "q", (p, q) -> p), "steady.fold"));
                    case "hopf" ->
                        Stream.of(
                                TAKENS.from("pq", in("p", "q", (p, q) -> p), "steady.hopf", "fold.bogdanov-takens"),
                                BAUTIN.from("pq", in("p", "q", (p, q) -> p), "hopf.generalized-hopf"),
                                ZERO_HOPF.from("pq", at -> at.parameters().get("q") - state(at, "u"), "hopf.zero-hopf"),
                                HOPF_HOPF.from("pq", in("p", "q", (p, q) -> q), "hopf.hopf-hopf"));
                    case "branch-point" ->
                        Stream.of(
                                TRIVIAL.from(
                                        "pq",
                                        in("p", "q", (p, q) -> p),
                                        "steady.branch-point",
                                        "branch-point.cusp",
                                        "branch-point.zero-hopf",
                                        "branch-point.bogdanov-takens"),
                                TWO_PITCHFORKS.from("pq", in("p", "q", (p, q) -> p), "steady.branch-point"));
                    case "periodic-orbits" ->
                        Stream.of(
                                Tangled.orbits(CONTEXT),
                                BAUTIN.from("p", Specimens::solves, "steady.hopf", "hopf.generalized-hopf"),
                                THREE_PARTS.from(
                                        "d",
                                        Specimens::solves,
                                        "orbits.orbit-fold",
                                        "fold.orbit-cusp",
                                        "fold.resonance",
                                        "fold.fold-flip",
                                        "fold.fold-torus"),
                                AT_REST.from(
                                        "a",
                                        Specimens::solves,
                                        "orbits.torus",
                                        "torus.flip-torus",
                                        "torus.torus-torus"),
                                AT_REST.from(
                                        "d",
                                        at -> at.parameters().get("d") - 0.5 - Math.pow(max(at, "u1"), 2),
                                        "across.period-doubling"),
                                AT_REST.from(
                                        "d",
                                        at -> at.parameters().get("d") - 0.4 - Math.pow(max(at, "w"), 2),
                                        "across.orbit-branch-point"));
                    case "orbit-fold" ->
                        Stream.of(
                                THREE_PARTS.from(
                                        "ad",
                                        Specimens::threePartsFold,
                                        "orbits.orbit-fold",
                                        "fold.orbit-cusp",
                                        "fold.resonance",
                                        "fold.fold-flip",
                                        "fold.fold-torus"),
                                BAUTIN.from("pq", in("p", "q", (p, q) -> q * q + 4 * p), "hopf.generalized-hopf"));
                    case "period-doubling" ->
                        Stream.of(
                                AT_REST.from(
                                        "ad",
                                        in("a", "d", (a, d) -> d - 0.5),
                                        "across.period-doubling",
                                        "torus.flip-torus"),
                                THREE_PARTS.from("ad", in("a", "d", (a, d) -> a - 1.7), "fold.fold-flip"),
                                PARAMETRIC.from(
                                        "ad", in("a", "d", (a, d) -> Math.hypot(a, d) - 0.5), "torus.resonance"));
                    case "torus" ->
                        Stream.of(
                                AT_REST.from("ad", in("a", "d", (a, d) -> a), "orbits.torus", "torus.flip-torus"),
                                AT_REST.from("ad", in("a", "d", (a, d) -> d - 0.8), "torus.torus-torus"),
                                THREE_PARTS.from("ad", in("a", "d", (a, d) -> a - 1.8), "fold.fold-torus"),
                                PARAMETRIC.from("ad", in("a", "d", (a, d) -> a), "torus.resonance"),
                                ZERO_HOPF.from("pq", in("p", "q", (p, q) -> q), "hopf.zero-hopf"),
                                HOPF_HOPF.from(
                                        "pq",
                                        in("p", "q", (p, q) -> Math.min(Math.abs(q - 3 * p), Math.abs(p - 2 * q))),
                                        "hopf.hopf-hopf"));
                    case "orbit-branch-point" ->
                        Stream.of(BRANCHING.from("ad", in("a", "d", (a, d) -> d - a * a), "orbits.orbit-branch-point"));
                    case "tongues" ->
                        Stream.of(RESONANT.from("ad", in("a", "d", (a, d) -> Math.abs(d) - 0.75 * a), "torus.resonance")
                                .flatMap(one -> Stream.of(
                                        one,
                                        from(
                                                new Origin.Several(List.of((Origin.Found)
                                                        one.request().origin())),
                                                one))));
                    case "connection" ->
                        Stream.of(
                                LOOP.from("pq", in("p", "q", (p, q) -> p), "loop.neutral-saddle"),
                                TAKENS.from("pq", Specimens::solves, "fold.bogdanov-takens"),
                                Tangled.fronts(CONTEXT));
                    default -> Stream.empty();
                };
        return examples.flatMap(group -> group).toList();
    }

    /** The kit itself puts each solution into the equations, which is all that defines it here. */
    private static double solves(Solution any) {
        return 0;
    }

    private static Example from(Origin other, Example one) {
        DefiningSystem.Request r = one.request();

        return new Example(
                new DefiningSystem.Request(r.model(), r.forcing(), other, r.parameters(), r.free(), r.context()),
                one.defect());
    }

    private static ToDoubleFunction<Solution> in(String first, String second, DoubleBinaryOperator curve) {
        return at ->
                curve.applyAsDouble(at.parameters().get(first), at.parameters().get(second));
    }

    private static double state(Solution at, String variable) {
        return ((Equilibrium) at).state().get(variable);
    }

    private static double max(Solution at, String variable) {
        return ((Orbit) at).max().get(variable);
    }

    private static double threePartsFold(Solution at) {
        double s = Math.pow(max(at, "x"), 2);
        return in("a", "d", (a, d) -> (a - s) * (a - 3 * s) + d * d).applyAsDouble(at);
    }
}
