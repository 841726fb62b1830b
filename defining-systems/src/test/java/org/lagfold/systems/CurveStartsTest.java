package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbit;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.steady;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.study.Step;

/** Curves of orbits that start at points of codimension two. */
class CurveStartsTest {
    private static Step folds() {
        return Step.of("folds", "orbit-fold").from("hopf", "generalized-hopf");
    }

    private static StepResult stirredTank(double c) {
        return run(
                model("u' = -u + D*(1-u)*exp(v)\nv' = -(1+c)*v + B*D*(1-u)*exp(v)", "B=8.5 D=0.15 c=" + c)
                        .state("u", 0.85)
                        .state("v", 4),
                steady("D", 0.005, 0.2),
                Step.of("hopf", "hopf")
                        .from("steady", "hopf")
                        .vary("D", 0.01, 0.2)
                        .vary("B", 8, 10),
                folds().mark("B", 8.5));
    }

    /** The reference minimizes D over the amplitude, on a return map from SciPy's DOP853. */
    @Test
    void theFoldOfOrbitsOfAStirredTank() {
        assertEquals(0.0807050445, stirredTank(0.74).point("mark").parameter("D"), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.71, 0.72, 0.75, 0.76})
    void itLeavesTheGeneralizedHopfPointAtOtherValuesToo(double c) {
        assertEquals(8, stirredTank(c).point("end").parameter("B"));
    }

    /** The orbits are circles about the centre, and fold where {@code a = -b^2/4}. */
    @ParameterizedTest
    @ValueSource(doubles = {300, 3e4, 1e6})
    void aFoldOfSmallOrbitsFarFromTheOrigin(double centre) {
        StepResult folds = run(
                model("""
                        r = (x-c)^2 + (y-3)^2
                        x' = (a + b*r - r^2)*(x-c) - (y-3)
                        y' = (a + b*r - r^2)*(y-3) + (x-c)
                        """, "a=-0.5 b=-1 c=" + centre).state("x", centre).state("y", 3),
                steady("a", -1, 0.5),
                Step.of("hopf", "hopf")
                        .from("steady", "hopf")
                        .vary("a", -1, 0.5)
                        .vary("b", -1.3, 1.5),
                folds().mark("b", 1));
        assertEquals(-0.25, folds.point("mark").parameter("a"), 1e-8);
        assertEquals(2 * Math.PI, orbit(folds.point("mark")).period(), 1e-7);
    }

    /** In the frame of the forcing the torus curve is {@code a = 0}, and the doublings lie on a circle. */
    @Test
    void theDoublingCurveThroughA12Resonance() {
        StepResult curve = run(
                model("""
                        x' = a*x - (pi + d)*y + 0.5*(x*cos(2*pi*t) + y*sin(2*pi*t))
                        y' = a*y + (pi + d)*x + 0.5*(x*sin(2*pi*t) - y*cos(2*pi*t))
                        """, "a=-0.2 d=0.7").forcingPeriod(1),
                orbits().guess("x", "0").period(1).vary("a", -0.4, 0.4),
                Step.of("torus", "torus")
                        .from("orbits", "torus")
                        .vary("a", -0.4, 0.4)
                        .vary("d", 0, 0.8)
                        .option("max-denominator", 2),
                Step.of("curve", "period-doubling").from("torus", "resonance").mark("a", 0.3));
        assertLocated(0.4, curve.point("mark"), "d", 1e-7);
    }

    /** With {@code s = |z|^2} the fold has {@code (a - s)(a - 3s) + d^2 = 0}, and so meets {@code d = 0} at {@code a = 3s}. */
    @Test
    void theFoldCurveThroughA11Resonance() {
        StepResult curve = run(
                model("""
                        x' = (a - x^2 - y^2)*x - (2*pi + d)*y + cos(2*pi*t)
                        y' = (a - x^2 - y^2)*y + (2*pi + d)*x + sin(2*pi*t)
                        """, "a=0 d=1").forcingPeriod(1),
                orbits().guess("x", "0").period(1).vary("a", 0, 2),
                Step.of("torus", "torus")
                        .from("orbits", "torus")
                        .vary("a", 0, 2)
                        .vary("d", 0, 1)
                        .option("max-denominator", 2),
                Step.of("curve", "orbit-fold").from("torus", "resonance"));
        SpecialPoint end = curve.special("end").stream()
                .filter(point -> point.parameter("d") == 0)
                .findFirst()
                .orElseThrow();
        assertEquals(3 / Math.cbrt(4), end.parameter("a"), 1e-7);
    }
}
