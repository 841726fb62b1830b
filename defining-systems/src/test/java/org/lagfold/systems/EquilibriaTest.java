package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.assertWarns;
import static org.lagfold.fixtures.Runs.attempt;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.lastEnd;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.reason;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.state;
import static org.lagfold.fixtures.Runs.steady;
import static org.lagfold.fixtures.Runs.unstable;

import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.fixtures.Runs;
import org.lagfold.study.Service;
import org.lagfold.study.StudyBuilder;

/** Branches of equilibria whose special points are known in closed form. */
class EquilibriaTest {
    @ParameterizedTest
    @ValueSource(strings = {"pseudospectral", "multistep"})
    void findsEveryHopfPointOfRandomScalarEquationsInAnyUnitOfTime(String stability) {
        Random random = new Random(11);
        for (int trial = 0; trial < 12; trial++) {
            double unit = Math.exp(random.nextDouble(-14, 14));
            double a = random.nextDouble(-1, 1) / unit;
            double b = Math.abs(a) * random.nextDouble(1.05, 3);
            double w = Math.sqrt(b * b - a * a);
            double longest = random.nextDouble(5, 60) / w;
            StepResult branch = run(
                    model("x' = -a*x - b*x(t-tau)", "a=" + a + " b=" + b + " tau=" + random.nextDouble(longest))
                            .use(Service.STABILITY, stability),
                    steady("tau", 0, longest));
            double[] exact = DoubleStream.iterate(
                            Math.acos(-a / b) / w, tau -> tau < longest, tau -> tau + 2 * Math.PI / w)
                    .toArray();
            assertEquals(Collections.nCopies(exact.length, "hopf"), bifurcations(branch));
            for (int k = 0; k < exact.length; k++) {
                SpecialPoint hopf = branch.special("hopf").get(k);
                assertLocated(exact[k], hopf, "tau", 1e-8 * longest);
                assertEquals(w, hopf.number("frequency").orElseThrow(), 1e-11 * w);
                assertEquals(2 * k, unstable(hopf));
            }
        }
    }

    @Test
    void findsTwoHopfPointsThatCancelWhereverTheyLie() {
        Random random = new Random(12);
        for (int trial = 0; trial < 15; trial++) {
            double centre = random.nextDouble(-0.8, 0.8);
            double half = Math.pow(10, random.nextDouble(-4, -1));
            StepResult branch = run(
                    model("x' = -(pi/2 + (h^2 - (p-c)^2)/2)*x(t-1)", "p=-0.9 c=" + centre + " h=" + half),
                    steady("p", -0.9, 0.9));
            assertEquals(List.of("hopf", "hopf"), bifurcations(branch));
            assertLocated(centre - half, branch.point("hopf-1"), "p", 1e-6);
            assertLocated(centre + half, branch.point("hopf-2"), "p", 1e-6);
        }
    }

    @Test
    void findsOppositeCrossingsThatNearlyCoincide() {
        StepResult branch =
                run(model("x' = -(pi/2 + p)*x(t-1)\ny' = -(pi/4 + 1e-7 - p)*y(t-2)", "p=-0.5"), steady("p", -0.5, 0.5));
        assertEquals(List.of("hopf", "hopf"), bifurcations(branch));
        assertLocated(0, branch.point("hopf-1"), "p", 1e-10);
        assertLocated(1e-7, branch.point("hopf-2"), "p", 1e-10);
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 1", "1e-4, 0, 1", "1, 0, 1e-9", "1, 0, 1e12", "0.1, 300, 1e-3"})
    void findsBothFoldsOfAnSCurveInAnyUnits(double a, double offset, double unit) {
        StudyBuilder study = model(
                "u = (x - x0)/unit\nx' = unit*(p - u^3 + a*u(t-0.01))",
                "p=-1 a=" + a + " x0=" + offset + " unit=" + unit);
        StepResult branch = run(study.state("x", offset - 3 * unit), steady("p", -1, 1));
        assertEquals(List.of("fold", "fold"), bifurcations(branch));
        assertLocated(2 * Math.pow(a / 3, 1.5), branch.point("fold-1"), "p", 1e-9);
        assertLocated(-2 * Math.pow(a / 3, 1.5), branch.point("fold-2"), "p", 1e-9);
        assertEquals(offset - unit * Math.sqrt(a / 3), state(branch.point("fold-1"), "x"), 1e-9 * unit);
    }

    @Test
    void goesRoundAClosedBranchOnceAndLandsOnItsMarks() {
        StepResult circle = run(
                model("x' = 1 - x(t-0.1)^2 - p^2", "p=0").state("x", 0.8),
                steady("p", -2, 2).mark("p", 0, 0.999999));
        assertEquals(
                List.of("start", "mark", "mark", "fold", "mark", "mark", "fold", "end"),
                circle.special().stream().map(SpecialPoint::type).toList());
        assertEquals("closed", reason(circle.point("end")));
        assertEquals(0.999999, circle.point("mark-3").parameter("p"));
        assertEquals(-Math.sqrt(1 - 0.999999 * 0.999999), state(circle.point("mark-3"), "x"), 1e-12);
    }

    @Test
    void staysOnItsBranchWhereAnotherCrossesAtASmallAngle() {
        Random random = new Random(13);
        for (int trial = 0; trial < 40; trial++) {
            double at = random.nextDouble(-0.8, 0.8);
            double slope = Math.pow(10, random.nextDouble(-1, 0.5)) * (trial % 2 == 0 ? 1 : -1);
            StepResult branch = run(
                    model("u = x - sin(2*p)\nx' = u*(k*(p - c) - u(t-0.1))", "p=-1 c=" + at + " k=" + slope)
                            .state("x", Math.sin(-2)),
                    steady("p", -1, 1));
            assertEquals(List.of("branch-point"), bifurcations(branch), "trial " + trial);
            assertLocated(at, branch.point("branch-point"), "p", 1e-9);
            assertEquals(Math.sin(2), state(lastEnd(branch), "x"), 1e-12);
        }
    }

    @Test
    void theTipOfAPitchforkIsABranchPointAndNoFold() {
        StepResult branch = run(model("x' = (p - 0.1)*x - x(t-0.1)^3", "p=1").state("x", 1), steady("p", -1, 1));
        assertEquals(List.of("branch-point"), bifurcations(branch));
        assertLocated(0.1, branch.point("branch-point"), "p", 1e-10);
        assertEquals(-Math.sqrt(0.9), state(branch.point("end-1"), "x"), 1e-13);
    }

    @Test
    void anImperfectPitchforkHasNoBranchPoint() {
        StepResult branch = run(model("x' = p*x - x(t-0.1)^3 + 1e-7", "p=-1"), steady("p", -1, 1));
        assertEquals(List.of(), bifurcations(branch));
        assertEquals(1 + 0.5e-7, state(lastEnd(branch), "x"), 1e-13);
    }

    @ParameterizedTest
    @CsvSource({
        "p*x - x(t-0.1)^3, -1, branch-point",
        "p - x(t-0.1)^2, -1, fold",
        "-(pi/2 + p)*x(t-1), -1, hopf",
        "-(pi/2 + p)*x(t-1), 0, hopf"
    })
    void aBifurcationAtTheStartIsReportedOnce(String rightSide, double low, String type) {
        StepResult branch = run(model("x' = " + rightSide, "p=0"), steady("p", low, 1));
        assertEquals(List.of(type), bifurcations(branch));
        assertLocated(0, branch.point(type), "p", 1e-10);
    }

    @Test
    void aBifurcationOnTheBoundIsReported() {
        assertEquals(List.of("hopf"), bifurcations(run(model("x' = -(pi/2 + p)*x(t-1)", "p=-1"), steady("p", -1, 0))));
        assertEquals(
                List.of("branch-point"), bifurcations(run(model("x' = p*x - x(t-1)^2", "p=-1"), steady("p", -1, 0))));
    }

    @Test
    void doubleRootsOfASymmetricRingAreOnePointEach() {
        StepResult branch = run(
                model(
                        "x[i]' = -x[i] + a*(tanh(x[mod(i,5)+1](t-0.1)) + tanh(x[mod(i+3,5)+1](t-0.1)))  for i in 1..5",
                        "a=0"),
                steady("a", -1, 1));
        assertEquals(List.of("branch-point", "branch-point"), bifurcations(branch));
        assertLocated(0.5 / Math.cos(0.8 * Math.PI), branch.point("branch-point-1"), "a", 1e-10);
        assertEquals(2, branch.point("branch-point-1").number("multiplicity").orElseThrow());
        assertLocated(0.5, branch.point("branch-point-2"), "a", 1e-10);
    }

    @Test
    void realRootsThatCrossTogetherAtDifferentSpeedsAreOnePoint() {
        StepResult branch = run(model("x' = p*x - x^3\ny' = -2*p*y(t-0.1) - y^3", "p=-1"), steady("p", -1, 1));
        assertEquals(List.of("branch-point"), bifurcations(branch));
        assertLocated(0, branch.point("branch-point"), "p", 1e-10);
        assertEquals(2, branch.point("branch-point").number("multiplicity").orElseThrow());
    }

    @Test
    void aNeutralEquationIsFollowedUpToItsEssentialInstability() {
        StepResult branch = attempt(model("x' = -x(t-1) + c*x'(t-1)", "c=0"), steady("c", 0, 1.2));
        assertWarns(branch, "infinitely many");
        assertEquals(4, branch.special("hopf").size());
        for (SpecialPoint hopf : branch.special("hopf")) {
            double w = hopf.number("frequency").orElseThrow();
            assertEquals(Math.cos(w), hopf.parameter("c"), 1e-9);
            assertEquals(1, w * Math.sin(w), 1e-8);
        }
    }

    @Test
    void aForwardBackwardEquationHasFoldsAndNoStability() {
        StepResult branch = attempt(model("x' = p - x(t+1)*x(t-1)", "p=1").state("x", 1), steady("p", -1, 1));
        assertWarns(branch, "advanced");
        assertEquals(List.of("fold"), bifurcations(branch));
        assertEquals(
                OptionalInt.empty(), branch.point("start").point().spectrum().unstable());
    }

    @Test
    void endsWhereAStateDependentDelayVanishes() {
        StepResult branch = run(model("x' = p - x(t - 0.5 - x)", "p=0"), steady("p", -1, 0.5));
        assertEquals("negative-delay", reason(branch.point("end-1")));
        assertEquals(-0.5, branch.point("end-1").parameter("p"), 1e-10);
    }

    @Test
    void respectsMaxPointsAndMaxStep() {
        StepResult branch = run(
                model("x' = p - x(t-1)", "p=0"),
                steady("p", -9, 9).option("max-points", 21).option("max-step", 0.05));
        assertEquals(21, branch.steps());
        assertEquals(
                List.of("max-points", "max-points"),
                branch.special("end").stream().map(Runs::reason).toList());
        double[] p = branch.points().stream()
                .mapToDouble(point -> point.solution().parameters().get("p"))
                .toArray();
        IntStream.range(1, p.length).forEach(k -> assertTrue(0 <= p[k] - p[k - 1] && p[k] - p[k - 1] <= 0.05));
    }

    @ParameterizedTest
    @ValueSource(strings = {"newton", "broyden"})
    void aRoughStateIsEnough(String corrector) {
        StepResult far = run(
                model("x' = -atan(x(t-1) - p)", "p=2").state("x", 60).use(Service.CORRECTOR, corrector),
                steady("p", 2, 3));
        assertEquals(2, state(far.point("start"), "x"), 1e-13);
        // Newton's method stalls in the residual's local minimum; the only zero is -3.
        StepResult trapped = attempt(
                model("x' = -(x^3 - 3*x(t-0.01) + p)", "p=18").state("x", 1).use(Service.CORRECTOR, corrector),
                steady("p", 18, 19));
        assertEquals(-3, state(trapped.point("start"), "x"), 1e-13);
    }

    @Test
    void aConservedQuantityIsRefusedByName() {
        StudyBuilder epidemic = model("S' = -b*S*I(t-1) + R/10\nI' = b*S*I(t-1) - I\nR' = I - R/10", "b=2");
        StepResult branch = attempt(epidemic.state("S", 0.5).state("I", 0.05).state("R", 0.45), steady("b", 1.5, 4));
        assertTrue(branch.failure().orElseThrow().message().contains("conserved quantity"));
    }

    @Test
    void cornersAreFollowedWithAWarningAndNoFalsePoint() {
        StepResult branch = attempt(
                model("x' = p - x + 2*max(0, x(t-1)) - 3*max(0, x(t-1) - 1)", "p=-2")
                        .state("x", -2),
                steady("p", -2, 2));
        assertWarns(branch, "may not be smooth");
        assertEquals(List.of(), bifurcations(branch));
        assertEquals(2.5, state(lastEnd(branch), "x"), 1e-13);
    }

    /** The mean of the two slopes would call each of these stable, though a relay oscillates. */
    @ParameterizedTest
    @CsvSource({"-x - p*sign(x(t-1)), jump", "'-x + p*max(x(t-1), 0)', kink", "-x + p*abs(x - x(t-1)), kink"})
    void anEquilibriumOnACornerHasNoStability(String rightHandSide, String corner) {
        StepResult step = attempt(model("x' = " + rightHandSide, "p=1.5"), steady("p", 1.2, 1.8));
        assertWarns(step, "lies on a " + corner);
        step.points().forEach(point -> assertTrue(point.spectrum().unstable().isEmpty()));
    }

    @Test
    void aKinkThatLeavesTheSlopeAloneIsNone() {
        StepResult step = run(model("x' = -p*x(t-1) - x*abs(x)", "p=1"), steady("p", 1, 2));
        assertLocated(Math.PI / 2, step.point("hopf"), "p", 1e-10);
    }

    @Test
    void aBranchThatEscapesToInfinityEnds() {
        StepResult branch = run(model("x' = 1 - p*x(t-1)", "p=1").state("x", 1), steady("p", -1, 1.2));
        assertTrue(branch.point("end-1").event().text("note").orElseThrow().contains("without bound"));
        assertEquals(List.of(), bifurcations(branch));
    }

    @Test
    void aBranchThatLeavesTheEquationsDomainFailsAndKeepsItsPoints() {
        StepResult branch = attempt(model("x' = sqrt(p) - x(t-1)", "p=1"), steady("p", -1, 2));
        assertEquals("no-convergence", branch.failure().orElseThrow().reason());
        assertEquals(0, branch.point("end-1").parameter("p"), 1e-8);
        assertEquals(Math.sqrt(2), state(branch.point("end-2"), "x"), 1e-13);
    }
}
