package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.lastEnd;
import static org.lagfold.fixtures.Runs.orbit;
import static org.lagfold.fixtures.Runs.reason;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.Complex;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.fixtures.Runs;
import org.lagfold.study.Study;
import org.lagfold.testkit.LambertW;

/** Orbits of periodically forced equations, against closed forms. */
class ForcedOrbitsTest {
    private static StudyResult run(String study) {
        StudyResult result = Study.fromToml(study).build().run();
        result.steps().forEach(step -> assertEquals(Optional.empty(), step.failure()));
        return result;
    }

    @ParameterizedTest
    @ValueSource(strings = {"collocation", "pseudospectral"})
    void aResponseCurveInTheFrequencyWithAllItsMultipliers(String discretization) {
        StepResult curve = run("""
                forcing-period = "2*pi/w"
                equations = "x' = -x(t-1) + cos(w*t)"
                parameters = { w = 1 }
                methods = { discretization = "%s" }
                steps.curve = { find = "periodic-orbits", guess = { x = "0" }, period = 6, vary = { w = [1, 3] } }
                """.formatted(discretization)).step("curve");
        SpecialPoint end = lastEnd(curve);
        assertEquals(2 * Math.PI / 3, orbit(end).period(), 1e-13);
        assertEquals(
                1 / Math.hypot(Math.cos(3), 3 - Math.sin(3)), orbit(end).max().get("x"), 1e-9);
        Complex leading = LambertW.roots(0, new Complex(-1, 0), 1, 1)
                .get(0)
                .times(2 * Math.PI / 3)
                .exp();
        assertEquals(
                leading.abs(),
                end.point().spectrum().eigenvalues().get(0).value().abs(),
                1e-9);
    }

    /** No trivial multiplier is there to show that the linearization lacks the jumps. */
    @Test
    void anOrbitAcrossAJumpHasNoStability() {
        StepResult step = Runs.attempt(
                Runs.model("x' = -x - b*sign(x(t-1)) + 2*cos(t)", "b=0.05").forcingPeriod(2 * Math.PI),
                Runs.orbits().guess("x", "cos(t)").period(6).option("intervals", 30));
        Runs.assertWarns(step, "crosses a jump");
        assertTrue(step.point("start").point().spectrum().unstable().isEmpty());
    }

    /** A coarse mesh with unlike halves would let them veer off onto the short orbits, and end anywhere. */
    @ParameterizedTest
    @ValueSource(doubles = {0.013, 0.047})
    void doubledOrbitsEndAtTheShortOrbitsDoublingEvenAtALooseTolerance(double step) {
        StudyResult result = run("""
        forcing-period = 1
        equations = "h' = -tanh(11*h(t - tau - 0.08*h(t-tau) - 0.22*h)) + 6.4*cos(2*pi*t)"
        parameters = { tau = 0.2 }
        methods = { tolerance = 1e-6 }
        steps.short = { find = "periodic-orbits", guess = { h = "1 + sin(2*pi*t)" }, period = 1, vary = { tau = [0.1, 2] } }
        steps.doubled = { find = "periodic-orbits", from = "short.period-doubling-4", max-step = %s }
        """.formatted(step));
        SpecialPoint doubling = result.step("short").point("period-doubling-3");
        SpecialPoint end = lastEnd(result.step("doubled"));
        assertEquals(
                doubling.parameter("tau"),
                end.parameter("tau"),
                Math.min(1e-4, doubling.event().error() + end.event().error()));
    }

    @Test
    void aZeroSolutionDoublesIntoASubharmonicAndBack() {
        // In a frame that turns at half the forcing's frequency, the growth rates are g and g - 1.
        StudyResult result = run("""
                forcing-period = "2*pi"
                equations = '''
                g = 0.25 - p^2 - u^2 - v^2
                u' = (g - 0.5 + cos(t)/2)*u + (sin(t) - 1)/2*v
                v' = (sin(t) + 1)/2*u + (g - 0.5 - cos(t)/2)*v
                '''
                parameters = { p = -1 }
                steps.rest = { find = "periodic-orbits", guess = { u = "0" }, period = 6.28, vary = { p = [-1, 1] } }
                steps.half = { find = "periodic-orbits", from = "rest.period-doubling", mark = { p = 0.3 } }
                """);
        assertEquals(List.of("period-doubling", "period-doubling"), bifurcations(result.step("rest")));
        assertLocated(-0.5, result.step("rest").point("period-doubling"), "p", 1e-7);
        assertEquals(0.4, orbit(result.step("half").point("mark")).max().get("u"), 1e-8);
        assertEquals("bifurcation", reason(result.step("half").point("end")));
        assertLocated(0.5, result.step("half").point("end"), "p", 1e-6);
    }

    @Test
    void aLockedOrbitClosesThroughTheTwoEdgesOfItsTongue() {
        // The phase against a frame of period 3 obeys Adler's equation, and three times that phase is what matters.
        StepResult tongue = run("""
                forcing-period = "2*pi/3"
                equations = '''
                g = 1 - x^2 - y^2
                w = 1 + p - 0.1*((3*x^2*y - y^3)*cos(3*t) - (x^3 - 3*x*y^2)*sin(3*t))
                x' = g*x - w*y
                y' = g*y + w*x
                '''
                parameters = { p = 0 }
                steps.tongue = { find = "periodic-orbits", guess = { x = "cos(t)", y = "sin(t)" }, period = 6.28, vary = { p = [-1, 1] } }
                """).step("tongue");
        assertEquals(List.of("orbit-fold", "orbit-fold"), bifurcations(tongue));
        assertLocated(0.1, tongue.point("orbit-fold-1"), "p", 1e-7);
        assertEquals("closed", reason(tongue.point("end")));
    }
}
