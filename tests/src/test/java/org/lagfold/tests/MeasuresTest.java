package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.tests.Simulations.findings;
import static org.lagfold.tests.Simulations.simulation;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.report.DataTable;
import org.lagfold.api.report.Findings;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.fixtures.Runs;
import org.lagfold.study.Step;
import org.lagfold.study.Study;
import org.lagfold.study.StudyBuilder;

/** What is measured on a motion, and what flows between simulation and continuation. */
class MeasuresTest {
    @Test
    void aCircleHasItsKnownMeasures() {
        Step step = simulation(40 + 200 * Math.PI)
                .transientTime(40)
                .history("x", 0.1)
                .lyapunov(2);
        Findings run = findings(
                Simulations.CIRCLE, step.section("x").observe("y", "x(t-1)").spectrum(20 * Math.PI, 10));
        assertEquals(2 * Math.PI, run.number("period"), 1e-7);
        assertEquals(2 * Math.PI, run.number("returnTime"), 1e-7);
        assertEquals(1, run.number("max.x"), 1e-7);
        assertEquals(-1, run.number("min.y"), 1e-7);
        assertEquals(0, run.number("mean.x"), 1e-7);
        assertEquals(0, run.numbers("lyapunov").get(0), 1e-4);
        assertEquals(-2, run.numbers("lyapunov").get(1), 1e-4);
        assertEquals(1 / (2 * Math.PI), run.numbers("peaks.x").get(0), 1e-12);
        // Parseval: the density adds up to the variance.
        assertEquals(
                0.5, DoubleStream.of(run.table("spectrum").column("power.x")).sum() / (20 * Math.PI), 1e-6);
        assertEquals(1, run.table("crossings").column("y")[7], 1e-7);
        assertEquals(Math.sin(1), run.table("crossings").column("x(t-1)")[7], 1e-7);
    }

    @Test
    void thePeriodIsTheLeastOne() {
        Step step = simulation(300).transientTime(40);
        assertEquals(Math.PI, findings("x' = -x + cos(2*t)", step).number("period"), 1e-7);
        assertEquals(
                4 * Math.PI,
                findings("x' = -x + cos(2*t) + 1e-3*cos(t/2)", step).number("period"),
                1e-7);
        assertEquals(4, findings("x' = -sign(x(t-1))", step.history("x", 0.3)).number("period"), 1e-10);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x' = -x + cos(t) + cos(sqrt(2)*t)",
                "x' = -x + cos(t) + 1e-3*cos(sqrt(2)*t)",
                "x'' = -x - 1e-7*x'",
                "x' = 2*x(t-0.3)/(1 + x(t-0.3)^10) - x",
                "x' = -x(t-1)",
                "x' = -x + cos(2*t) + 2e-5*exp(-t/300)*cos(t)"
            })
    void toriTransientsAndEquilibriaAreNotPeriodic(String equations) {
        assertFalse(findings(equations, simulation(300).transientTime(60).history("x", 0.5))
                .flag("periodic"));
    }

    @Test
    void theExponentsOfAnEquilibriumAreItsRoots() {
        // The rightmost roots of lambda = -exp(-lambda) are W(-1) and its conjugate, and then the next branches.
        List<Double> found = findings(
                        "x' = -x(t-1)", simulation(500).transientTime(20).lyapunov(3))
                .numbers("lyapunov");
        assertEquals(-0.3181315, found.get(0), 3e-3);
        assertEquals(-0.3181315, found.get(1), 3e-3);
        assertEquals(-2.0622777, found.get(2), 3e-3);
    }

    @Test
    void theExponentsFeelTheMotionOfADelay() {
        // On the solution sin(t) the perturbation obeys v' = -v + cos(t-1) cos(t-1) v, all of it through the delay.
        String equations =
                "x' = cos(t) - (x - sin(t)) - cos(t-1)*(y(t-1-x+sin(t)) - sin(t-1))\ny' = cos(t) - 5*(y - sin(t))";
        Step step = simulation(20 + 100 * Math.PI)
                .transientTime(20)
                .lyapunov(1)
                .history("x", "sin(t)")
                .history("y", "sin(t)");
        assertEquals(-0.5, findings(equations, step).numbers("lyapunov").get(0), 1e-4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x' = -x + 0.4*x'(t-1-0.2*x) - 0.8*x(t-1.5-0.3*x(t-1)) + sin(t)",
                "x' = -x - 0.9*x(t-1.5-0.3*x(t-1-0.4*x)) + sin(t)"
            })
    void theExponentOfAnOrbitIsThatOfItsMultiplier(String equations) {
        // The multipliers come from collocation and Arnoldi's method, which share no code with the simulation.
        StudyResult result = Study.ofEquations(equations)
                .forcingPeriod(2 * Math.PI)
                .step(simulation(700).transientTime(300).history("x", 0.1).lyapunov(1))
                .step(Runs.orbits().from("run"))
                .build()
                .run();
        double multiplier = result.step("orbits")
                .point("start")
                .point()
                .spectrum()
                .eigenvalues()
                .get(0)
                .value()
                .abs();
        assertEquals(
                Math.log(multiplier) / (2 * Math.PI),
                result.step("run").findings().orElseThrow().numbers("lyapunov").get(0),
                3e-3);
    }

    @Test
    void aPeriodicMotionStartsABranchAndAnOrbitStartsAMotion() {
        StudyResult result = Runs.model(Simulations.MACKEY_GLASS, "tau=1")
                .step(simulation(200).transientTime(150).history("x", 0.5))
                .step(Runs.orbits().from("run"))
                .step(Step.of("again", "simulation").from("orbits", "start").time(20))
                .build()
                .run();
        // The period is DDE-BIFTOOL's.
        assertEquals(
                3.11654441, Runs.orbit(result.step("orbits").point("start")).period(), 1e-8);
        assertEquals(3.11654441, result.step("again").findings().orElseThrow().number("period"), 1e-7);
    }

    @Test
    void theForcingKeepsItsPhaseFromStepToStep() {
        StudyResult result = Runs.model("x' = -x + 0*x(t-1) + cos(w*t)", "w=2")
                .forcingPeriod("2*pi/w")
                .step(simulation(61.3).transientTime(30))
                .step(Step.of("more", "simulation").from("run").time(1))
                .step(Runs.orbits().from("run"))
                .step(Step.of("again", "simulation").from("orbits", "start").time(1))
                .build()
                .run();
        DoubleUnaryOperator exact = t -> (Math.cos(2 * t) + 2 * Math.sin(2 * t)) / 5;
        assertEquals(
                exact.applyAsDouble(62.3),
                result.step("more").findings().orElseThrow().number("final.x"),
                1e-7);
        assertEquals(
                exact.applyAsDouble(1),
                result.step("again").findings().orElseThrow().number("final.x"),
                1e-7);
    }

    @Test
    void aMotionThatIsNotPeriodicStartsNoOrbit() {
        StudyBuilder study = Runs.model(Simulations.MACKEY_GLASS, "tau=2");
        StepResult orbits = Runs.attempt(
                study, simulation(100).history("x", 0.5), Runs.orbits().from("run"));
        assertTrue(orbits.failure().orElseThrow().message().contains("did not become periodic"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-9})
    void theManifoldOfAnEquilibriumEndsAtItsNeighbours(double unit) {
        StudyBuilder study = Runs.model("x' = x(t-0.5) - x^3/u^2", "u=" + unit);
        Findings manifold = findings(
                study,
                Step.of("steady", "equilibria"),
                Step.of("m", "unstable-manifold").from("steady", "start"));
        assertEquals(2, manifold.tuples("limits").size());
        assertEquals(1, manifold.tuples("limits").get(0).get(0) / unit, 1e-5);
        assertEquals(-1, manifold.tuples("limits").get(1).get(0) / unit, 1e-5);
    }

    @Test
    void theManifoldOfAnOrbitIsAnOrderedCurve() {
        // The circle is unstable in z, and its manifold is the cylinder on which w = sin(3 z).
        String equations = Simulations.CIRCLE + "\nz' = (z - z^3)/4\nw' = 3*cos(3*z)*(z - z^3)/4 - (w - sin(3*z))";
        Findings manifold = findings(
                equations,
                Runs.orbits().guess("x", "cos(t)").guess("y", "sin(t)").period(6.3),
                Step.of("m", "unstable-manifold")
                        .from("orbits", "start")
                        .section("x")
                        .observe("z", "w"));
        DataTable curves = manifold.table("curves");
        double[] z = curves.column("z");
        double[] curve = curves.column("(curve)");
        for (int k = 1; k < z.length; k++) {
            assertEquals(Math.sin(3 * z[k]), curves.column("w")[k], 1e-6);
            double advance = Math.abs(z[k]) - Math.abs(z[k - 1]);
            assertTrue(curve[k] != curve[k - 1] || (advance > -1e-7 && advance < 0.05), "at " + z[k]);
        }
        assertEquals(2, manifold.tuples("limits").size());
        manifold.tuples("limits").forEach(limit -> assertEquals(1, Math.abs(limit.get(0)), 1e-5));
    }
}
