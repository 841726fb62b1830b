package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.lastEnd;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.reason;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.steady;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.study.Step;
import org.lagfold.study.StudyBuilder;

/** Modulated waves that shrink onto a rotating wave, which in their frame may be a circle. */
class ModulatedWaveEndsTest {
    private static StudyBuilder turning(StudyBuilder study) {
        return study.rotationSymmetry("x", "-y").rotationSymmetry("y", "x");
    }

    /** The end comes from the closed form of the waves and their characteristic determinant, solved with SciPy. */
    @Test
    void aBridgeBetweenTwoModesOfALaser() {
        StepResult beats = run(
                turning(model("""
                        x' = N*(x - 4*y) + k*(cos(1)*x(t-1000) - sin(1)*y(t-1000))
                        y' = N*(y + 4*x) + k*(cos(1)*y(t-1000) + sin(1)*x(t-1000))
                        1000*N' = 0.001 - N - (x^2 + y^2)*(1 + 2*N)
                        """, "k=0.0004")).state("x", 0.034).state("N", -0.00014),
                steady("k", 0.0001, 0.004).option("rotation-frequency", -0.0002),
                orbits().from("steady", "hopf"));
        assertEquals(List.of("period-doubling", "period-doubling", "torus"), bifurcations(beats));
        assertEquals("bifurcation", reason(lastEnd(beats)));
        assertLocated(0.00241854986045, lastEnd(beats), "k", 1e-8);
    }

    /** The normal form of a generalized Hopf point modulates a wave, whose own radial root is -2. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, -3})
    void aBranchAndItsFoldCurveEndOnAWaveThatTurnsInTheFrame(int turns) {
        StudyResult result = turning(model("""
                        r = u^2 + v^2
                        x' = (1 + u/2 - x^2 - y^2)*x - (1 + v/3)*y
                        y' = (1 + u/2 - x^2 - y^2)*y + (1 + v/3)*x
                        u' = (a + b*r - r^2)*u - 2*v
                        v' = (a + b*r - r^2)*v + 2*u
                        """, "a=0 b=1"))
                .step(orbits().guess("x", t -> Math.cos(2 * turns * t))
                        .guess("y", t -> Math.sin(2 * turns * t))
                        .guess("u", "cos(2*t)")
                        .guess("v", "sin(2*t)")
                        .period(Math.PI)
                        .option("rotation-frequency", 1 - 2 * turns)
                        .vary("a", -1, 0.1))
                .step(Step.of("fold", "orbit-fold")
                        .from("orbits", "orbit-fold")
                        .vary("a", -1, 0.1)
                        .vary("b", -1, 1))
                .build()
                .run();
        result.steps().forEach(step -> assertEquals(List.of(), step.warnings()));
        assertEquals(List.of("orbit-fold"), bifurcations(result.step("orbits")));
        SpecialPoint end = result.step("orbits").point("end-1");
        assertLocated(0, end, "a", 1e-7);
        assertEquals(
                Math.exp(-2 * Math.PI),
                end.point().spectrum().eigenvalues().get(1).value().re(),
                1e-8);

        SpecialPoint tip = lastEnd(result.step("fold"));
        assertEquals(0, tip.parameter("b"), 1e-7);
        assertTrue(tip.event().text("note").orElseThrow().contains("generalized Hopf"));
    }
}
