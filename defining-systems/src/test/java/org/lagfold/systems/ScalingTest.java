package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.lastEnd;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.steady;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.report.StepResult;
import org.lagfold.study.Step;

/** Results must not depend on the width of a range, on units, or on what a solver leaves of a zero. */
class ScalingTest {
    private static final double WIDE = 1e6;

    /** Far from the folds the branch is a straight line, on which a long step sees nothing. */
    @ParameterizedTest
    @ValueSource(doubles = {WIDE, 1e9})
    void aHysteresisInAWideRange(double bound) {
        StepResult branch = run(model("x' = p - x + 2*tanh(x)", "p=0"), steady("p", -bound, bound));
        assertEquals(List.of("fold", "fold"), bifurcations(branch));
        double fold = Math.sqrt(2) - Math.log(1 + Math.sqrt(2));
        branch.special("fold")
                .forEach(point -> assertLocated(Math.copySign(fold, point.parameter("p")), point, "p", 1e-11));
    }

    /** The feedback saturates, so from afar the equation is linear. The fold is at x = u, where the feedback's slope is 1. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-9, 1e12})
    void aSwitchInAWideBoxFromZero(double u) {
        StepResult branch = run(
                model("x' = s + 32/7*u*x(t-0.5)^2/(7*u^2 + x(t-0.5)^2) - x", "s=0 u=" + u), steady("s", 0, WIDE * u));
        assertLocated(3 * u / 7, branch.point("fold-1"), "s", 1e-11 * u);
    }

    /** The start is at 0, where the equations are stationary in the parameter. */
    @Test
    void orbitsBetweenTwoHopfPointsInAWideBoxFromZero() {
        StepResult orbits = run(
                model("x' = (p^2 - 1)*(4 - p^2)/(5 + p^4)*x - y - x^3\ny' = x", "p=0"),
                steady("p", 0, WIDE),
                orbits().from("steady", "hopf-1"));
        assertEquals(List.of(), bifurcations(orbits));
        assertLocated(1, orbits.point("start"), "p", 1e-11);
        assertLocated(2, lastEnd(orbits), "p", 1e-6);
    }

    @Test
    void aFoldOfOrbitsNearAHopfPointAtZero() {
        StepResult orbits = run(
                model("r = x^2 + y^2\nx' = (p + r - r^2)*x - y\ny' = (p + r - r^2)*y + x", "p=-0.5"),
                steady("p", -WIDE, WIDE),
                orbits().from("steady", "hopf").option("max-points", 40));
        assertLocated(-0.25, orbits.point("orbit-fold"), "p", 1e-7);
    }

    /** The Brusselator's Hopf curve is {@code b = 1 + a^2}. */
    @Test
    void aHopfCurveInTwoWideRanges() {
        StepResult curve = run(
                model("x' = a - (b + 1)*x + x^2*y\ny' = b*x - x^2*y", "a=1 b=0").state("x", 1),
                steady("b", 0, WIDE),
                Step.of("curve", "hopf")
                        .from("steady", "hopf")
                        .vary("b", 0, WIDE)
                        .vary("a", 0.1, WIDE)
                        .mark("a", 2));
        assertLocated(5, curve.point("mark"), "b", 1e-10);
    }

    @Test
    void aWideRangeOfADelay() {
        StepResult branch = run(
                model("x' = -x(t-tau) - x^3", "tau=0"), steady("tau", 0, WIDE).option("max-points", 30));
        assertLocated(Math.PI / 2, branch.point("hopf-1"), "tau", 1e-11);
    }

    /** The fold is located at a state that is zero but for rounding. Its curve is {@code p = -q^2/4}. */
    @ParameterizedTest
    @CsvSource({"1, 1", "1e-12, 1e12", "1e9, 1e9", "1, 1e-15"})
    void aCurveFromAFoldAtZeroInAnyUnits(double u, double v) {
        StepResult curve = run(
                model("x' = u*(p + q*x/u - (x/u)^2)\ny' = v*x(t-1)/u - y", "p=0.5 q=0 u=" + u + " v=" + v)
                        .state("x", u)
                        .state("y", v),
                steady("p", -1, 1),
                Step.of("curve", "fold").from("steady", "fold").vary("p", -1, 1).vary("q", -1, 1));
        assertEquals(2, curve.special("end").size());
        curve.special("end").forEach(end -> assertEquals(-0.25, end.parameter("p"), 1e-12));
    }

    @Test
    void aFoldOfOrbitsInUnlikeUnitsWithoutAGuess() {
        StepResult folds = run(
                model("""
                        r = (1e12*x)^2 + (1e-12*y)^2
                        x' = (a + b*r - r^2)*x - 1e-24*y
                        y' = (a + b*r - r^2)*y + 1e24*x
                        """, "a=-0.5 b=1"),
                steady("a", -1, 0.1),
                Step.of("hopf", "hopf")
                        .from("steady", "hopf")
                        .vary("a", -1, 0.1)
                        .vary("b", -1, 1),
                Step.of("folds", "orbit-fold").from("hopf", "generalized-hopf"));
        assertEquals(-0.25, lastEnd(folds).parameter("a"), 1e-8);
    }
}
