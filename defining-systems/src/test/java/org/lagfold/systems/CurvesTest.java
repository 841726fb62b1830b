package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.attempt;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.lastEnd;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.reason;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.state;
import static org.lagfold.fixtures.Runs.steady;

import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.NamedValues;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Point;
import org.lagfold.fixtures.KnownForms;
import org.lagfold.fixtures.Runs;
import org.lagfold.study.Step;
import org.lagfold.study.StudyBuilder;

/** Curves of bifurcations of equilibria, their special points, and the switches between them. */
class CurvesTest {
    private static Step curve(String find, String step, String point, double size) {
        return Step.of(find, find).from(step, point).vary("p", -size, size).vary("q", -size, size);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-7, 1e7})
    void aHopfCurveEndsAtItsBogdanovTakensPointInAnyUnitOfTime(double second) {
        // Hopf points lie at p = w cot w, q = -w / sin w, and the curve ends at w = 0.
        StepResult curve = run(
                model("s*x' = p*x + q*x(t-s) + x^2", "p=-1 q=-0.5 s=" + second),
                steady("q", -3, 0),
                curve("hopf", "steady", "hopf", 3).mark("p", 0));
        assertEquals("bifurcation", reason(lastEnd(curve)));
        assertLocated(1, curve.point("bogdanov-takens"), "p", 1e-9);
        assertEquals(-1, curve.point("start").parameter("p"));
        assertLocated(-Math.PI / 2, curve.point("mark"), "q", 1e-11);
        for (Point point : curve.points().subList(0, curve.points().size() - 1)) {
            double w = point.fields().get("frequency") * second;
            assertEquals(w / Math.tan(w), point.solution().parameters().get("p"), 1e-11);
            assertEquals(OptionalInt.of(0), point.spectrum().unstable());
        }
    }

    /** As the time constant b vanishes, the gain at the Hopf point tends to 1, like {@code 1 + (pi b)^2/2}. */
    @Test
    void aCurveEndsJustBeforeAVanishingTimeConstant() {
        StepResult curve = Runs.run(
                Runs.model("x' = (-x - a*tanh(x(t-1)))/b", "a=0.5 b=1"),
                Runs.steady("a", 0.1, 5),
                Step.of("curve", "hopf").from("steady", "hopf").vary("a", 0, 5).vary("b", 0, 2));
        double b = curve.point("end-1").parameter("b");
        assertTrue(b > 0 && b < 2e-3);
        assertEquals(
                1 + Math.pow(Math.PI * b / (1 + b), 2) / 2, curve.point("end-1").parameter("a"), 1e-9);
    }

    /** The Hopf points lie on the hyperbola a b = gap, whose two parts pass close by each other at the origin. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-6, 1e-8})
    void aCurveDoesNotLeapToOneThatPassesCloseBy(double gap) {
        StepResult curve = Runs.run(
                Runs.model("x' = -(pi/2 + a*b - gap)*x(t-1) - x^3", "a=0.7 b=0.3 gap=" + gap),
                Runs.steady("b", -0.5, 0.5),
                Step.of("curve", "hopf").from("steady", "hopf").vary("a", -1, 1).vary("b", -1, 1));
        curve.points().forEach(point -> assertTrue(point.solution().parameters().get("a") > 0));
        assertEquals(1, curve.point("end-1").parameter("b"));
    }

    @Test
    void aHopfCurveCrossesABoxFarWiderThanItsBend() {
        StepResult curve = run(
                model("x' = -p*x(t-q)*(1 + x)", "p=1 q=1"),
                steady("p", 0.1, 3),
                Step.of("hopf", "hopf")
                        .from("steady", "hopf")
                        .vary("p", 0, 1000)
                        .vary("q", 0, 1000));
        assertEquals(1000, lastEnd(curve).parameter("p"));
        assertEquals(Math.PI / 2000, lastEnd(curve).parameter("q"), 1e-12);
    }

    @Test
    void theTipOfALockingRegionIsNoBogdanovTakensPoint() {
        StepResult curve = run(
                model("x' = p - q*sin(x) + 0.3*sin(x(t-1) - x)", "p=0 q=1"),
                steady("p", -2, 2),
                Step.of("fold", "fold").from("steady", "fold").vary("p", -2, 2).vary("q", 0, 2));
        assertEquals(List.of(), bifurcations(curve));
        assertEquals(0, curve.point("end-1").parameter("p"), 1e-10);
    }

    @Test
    void aOneToTwoResonanceIsNoGeneralizedHopfPoint() {
        StepResult curve = run(
                model("x'' + p*x' + x = x*u(t-0.3) - x^2*x'\nu'' + q*u' + 4*u = x^2 - u^2*u'", "p=0.5 q=0.4"),
                steady("p", -1, 1),
                Step.of("hopf", "hopf").from("steady", "hopf").vary("p", -1, 1).vary("q", -0.3, 1));
        assertEquals(List.of("hopf-hopf"), bifurcations(curve));
        assertLocated(0, curve.point("hopf-hopf"), "q", 1e-10);
    }

    @Test
    void findsGeneralizedHopfPointsInClosePairs() {
        Random random = new Random(41);
        for (int trial = 0; trial < 8; trial++) {
            double centre = random.nextDouble(-0.5, 0.5);
            double half = Math.pow(10, random.nextDouble(-3.5, -1.5));
            StepResult curve = run(
                    model(
                            "g = p + ((q - c)^2 - h^2)*(x^2 + y^2) - (x^2 + y^2)^2\nx' = g*x - y\ny' = g*y + x",
                            "p=-1 q=-0.9 c=" + centre + " h=" + half),
                    steady("p", -1, 1),
                    curve("hopf", "steady", "hopf", 1));
            assertEquals(List.of("generalized-hopf", "generalized-hopf"), bifurcations(curve));
            assertLocated(centre - half, curve.point("generalized-hopf-1"), "q", 1e-6);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1e-3, -1e-5})
    void aPoleOfL1IsNoZeroAndHidesNone(double residue) {
        // On the Hopf curve z = q, and l1 is proportional to 1 + residue / (2 q).
        StepResult curve = run(
                model(
                                "r = x^2 + y^2\ng = z - q - r\nx' = g*x - y\ny' = g*y + x\nz' = p + z^2 + c*r",
                                "p=-0.81 q=-0.8 c=" + residue)
                        .state("z", -0.9),
                steady("p", -1, -0.3),
                curve("hopf", "steady", "hopf", 1));
        assertEquals(Set.of("zero-hopf", "generalized-hopf"), Set.copyOf(bifurcations(curve)));
        assertEquals(2, bifurcations(curve).size());
        assertLocated(-residue / 2, curve.point("generalized-hopf"), "q", 1e-8);
        assertLocated(0, curve.point("zero-hopf"), "q", 1e-10);
    }

    @Test
    void aHopfCurveThatCrossesItselfHasOneHopfHopfPoint() {
        // At i w with s = w^2 - 2, the real part gives p = s^2 - 1/4 and the imaginary part q = s p: a loop.
        StudyBuilder study = model(
                "x''''''' = -(6*x''''' + 11.75*x''' + (7.5 + q)*x') - (x'''' + 4*x'' + (3.75 - p)*x) - x^3",
                "p=1 q=1.2");
        StepResult curve = run(study, steady("p", 0.5, 2), curve("hopf", "steady", "hopf", 2));
        assertEquals(1, curve.special("hopf-hopf").size());
        assertEquals(
                List.of(-1, 1),
                curve.special("end").stream()
                        .map(end -> (int) Math.signum(end.parameter("q")))
                        .sorted()
                        .toList());
        assertEquals(
                Math.sqrt(1.5),
                curve.point("hopf-hopf").event().numbers("frequencies").get(0),
                1e-9);
    }

    @Test
    void aClosedFoldCurveHasTwoCusps() {
        StepResult lips = run(
                model("x' = p + (0.25 - q^2)*x - x(t-0.1)^3", "p=0 q=0").state("x", 0.5),
                steady("p", -1, 1),
                curve("fold", "steady", "fold", 1).mark("q", 0));
        assertEquals(List.of("cusp", "cusp"), bifurcations(lips));
        assertEquals(2, lips.special("mark").size());
        assertEquals("closed", reason(lips.point("end")));
        lips.special("cusp").forEach(cusp -> assertEquals(0.5, Math.abs(cusp.parameter("q")), 1e-10));
    }

    @Test
    void curvesLeadFromOneAnotherThroughAZeroHopfPoint() {
        StepResult fold = run(
                model(KnownForms.ZERO_HOPF, "p=-0.01 q=0.09").state("x1", 0.07),
                steady("p", -0.01, 0.1),
                KnownForms.curve("fold", "fold", 0.1),
                Step.of("hopf", "hopf").from("curve", "zero-hopf"),
                Step.of("back", "fold").from("hopf", "zero-hopf"));
        assertEquals(List.of("zero-hopf"), bifurcations(fold));
        assertEquals(
                List.of(-0.1, 0.1),
                fold.special("end").stream()
                        .map(end -> end.parameter("q"))
                        .sorted()
                        .toList());
        fold.points()
                .forEach(point -> assertEquals(0, point.solution().parameters().get("p"), 1e-12));
    }

    @Test
    void aFoldCurveStartsWhereAHopfCurveEnds() {
        StepResult fold = run(
                model(KnownForms.BOGDANOV_TAKENS, "p=-0.01 q=-0.09").state("x1", -0.07),
                steady("p", -0.01, 0.1),
                KnownForms.curve("hopf", "hopf", 0.1),
                Step.of("fold", "fold").from("curve", "bogdanov-takens"));
        assertEquals(List.of("bogdanov-takens"), bifurcations(fold));
        fold.points()
                .forEach(point -> assertEquals(0, point.solution().parameters().get("p"), 1e-12));
    }

    @Test
    void fromAHopfHopfPointComesTheOtherCurveAndFromItsMarkOrbits() {
        StudyResult result = model(KnownForms.hopfHopf(-2, 3, 0.5, 1.7), "p=-0.1 q=0.05")
                .step(steady("p", -0.1, 0.1))
                .step(KnownForms.curve("hopf", "hopf", 0.1))
                .step(Step.of("other", "hopf").from("curve", "hopf-hopf").mark("p", -0.05))
                .step(orbits().from("other", "mark").vary("q", -0.1, 0.01))
                .build()
                .run();
        assertEquals(1.7, result.step("other").point("mark").number("frequency").orElseThrow(), 1e-11);
        assertEquals(
                2 * Math.PI / 1.7,
                Runs.orbit(result.step("orbits").point("end")).period(),
                1e-8);
    }

    @Test
    void aCurveOfBranchPointsFollowsASolutionThatMoves() {
        // The predator invades the state x = 2 + q on the circle p^2 + q^2 = 1/4.
        StepResult circle = run(
                model("x' = x*(2 + q - x(t-0.1) - y)\ny' = y*(x - 2 - q + 0.25 - p^2 - q^2)", "p=-1 q=0")
                        .state("x", 2),
                steady("p", -1, 1),
                curve("branch-point", "steady", "branch-point", 1));
        assertEquals("closed", reason(circle.point("end")));
        assertEquals(List.of(), bifurcations(circle));
        for (Point point : circle.points()) {
            NamedValues parameters = point.solution().parameters();
            assertEquals(0.5, Math.hypot(parameters.get("p"), parameters.get("q")), 1e-11);
        }
    }

    @Test
    void aBranchPointThatDoesNotPersistIsRefused() {
        StepResult curve = attempt(
                model("x' = p*x - x(t-0.1)^2 + q", "p=-1 q=0"),
                steady("p", -1, 1),
                curve("branch-point", "steady", "branch-point", 1));
        assertTrue(curve.failure().orElseThrow().message().contains("does not persist"), curve.failure()::toString);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-8, 1e8})
    void theCrossingBranchIsFoundInAnyUnitAndCloses(double unit) {
        StepResult ring = run(
                model("x' = x*(0.25 - p^2 - (x(t-0.1)/u)^2)", "p=-1 u=" + unit),
                steady("p", -1, 1),
                Step.of("ring", "equilibria").from("steady", "branch-point").mark("p", 0.3));
        assertEquals(List.of("branch-point", "branch-point"), bifurcations(ring));
        assertEquals("closed", reason(ring.point("end")));
        assertEquals(0.4 * unit, state(ring.point("mark-1"), "x"), 1e-12 * unit);
        assertEquals(-0.4 * unit, state(ring.point("mark-2"), "x"), 1e-12 * unit);
    }

    @Test
    void switchingTwiceAtATranscriticalPointLeadsBack() {
        StudyResult result = model("u = x - sin(2*p)\nx' = u*(0.2*(p - 0.3) - u(t-0.1))", "p=-1")
                .state("x", Math.sin(-2))
                .step(steady("p", -1, 1))
                .step(Step.of("other", "equilibria").from("steady", "branch-point"))
                .step(Step.of("back", "equilibria").from("other", "branch-point"))
                .build()
                .run();
        assertEquals(Math.sin(2) + 0.14, state(lastEnd(result.step("other")), "x"), 1e-12);
        assertEquals(Math.sin(2), state(lastEnd(result.step("back")), "x"), 1e-12);
    }
}
