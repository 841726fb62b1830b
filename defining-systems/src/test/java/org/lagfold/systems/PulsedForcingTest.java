package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.assertRefused;
import static org.lagfold.fixtures.Runs.attempt;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.lastEnd;
import static org.lagfold.fixtures.Runs.orbit;
import static org.lagfold.fixtures.Runs.run;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.report.StepResult;
import org.lagfold.fixtures.Runs;
import org.lagfold.study.Step;
import org.lagfold.study.Study;
import org.lagfold.study.StudyBuilder;

/** Forcings that jump, or are brief beside their period. */
@Tag("slow")
class PulsedForcingTest {
    /** Each has the mean 1. */
    private static final String BOX = "heav(mod(t, 1) - p)*heav(p + d - mod(t, 1))/d";

    private static final String GRAZING = "heav(cos(2*pi*(t - p)) - cos(pi*d))/d";
    private static final String TENT = "max(0, 1 - abs(mod(t, 1) - p)/d)/d";
    private static final String BELL = "exp(-((mod(t, 1) - p)/d)^2)/(d*sqrt(pi))";

    private static StudyBuilder forced(String equations, String parameters) {
        return Runs.model(equations, parameters).forcingPeriod(1);
    }

    private static Step from(double constant) {
        return Runs.orbits().guess("x", Double.toString(constant)).period(1);
    }

    /** The multipliers of x = 0 solve {@code mu = exp(a - 1 - 0.1/mu)}, whatever the pulse. */
    private static StudyBuilder pulsedGrowth(String pulse, double width) {
        return forced("x' = -x + a*" + pulse + "*x - 0.1*x(t-1)", "a=0.5 p=0.3 d=" + width);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {BOX + ";0.05", BOX + ";1e-6", GRAZING + ";1e-4", TENT + ";1e-4", BELL + ";3e-4"})
    void aPulseInACoefficientDestabilizesTheZeroSolution(String pulse, double width) {
        StepResult branch = run(pulsedGrowth(pulse, width), from(0).vary("a", 0, 2));
        assertEquals(List.of("orbit-branch-point"), bifurcations(branch));
        assertEquals(1.1, branch.point("orbit-branch-point").parameter("a"), 2e-8);
        double mu =
                lastEnd(branch).point().spectrum().eigenvalues().get(0).value().re();
        assertEquals(Math.exp(1 - 0.1 / mu), mu, 1e-6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.002})
    void regularDosesGiveTheirMeanLevel(double width) {
        StepResult step = run(forced("x' = -x - 0.1*x(t-0.37) + " + BOX, "p=0.3 d=" + width), from(0.9));
        assertEquals(1 / 1.1, orbit(step.point("start")).mean().get("x"), 1e-9);
    }

    @Test
    void aSmoothPulseMayMove() {
        StepResult branch = run(
                forced("x' = -x + (0.8 + p)*" + BELL + "*x - 0.1*x(t-1)", "p=0.2 d=0.004"),
                from(0).vary("p", 0.15, 0.4));
        assertLocated(0.3, branch.point("orbit-branch-point"), "p", 1e-6);
    }

    /** With {@code x(t - T) = x/mu} the equation is piecewise constant; the values are from its matrix exponentials. */
    @ParameterizedTest
    @ValueSource(strings = {"", "methods.intervals = 40"})
    void millingHasItsStabilityLobes(String methods) {
        List<StepResult> steps = Study.fromToml("""
                forcing-period = "2*pi/Om"
                equations = "x'' + 0.04*x' + x = -w*heav(sin(Om*t) - 0.8)*(x - x(t - 2*pi/Om))"
                parameters = { w = 0.4, Om = 0.5 }
                steps.zero = { find = "periodic-orbits", guess = { x = 0 }, period = 12, vary = { Om = [0.4, 0.6] }, set = { w = 0.5 } }
                steps.lobe = { find = "torus", from = "zero.torus-2", vary = { Om = [0.5, 0.6], w = [0.2, 0.6] }, mark = { w = 0.3 } }
                """ + methods).build().run().steps();
        StepResult zero = steps.get(0);
        assertEquals(List.of(), zero.warnings());
        assertEquals(List.of("torus", "period-doubling", "period-doubling", "torus"), bifurcations(zero));
        assertLocated(0.4150429570568, zero.point("torus-1"), "Om", 1e-8);
        assertLocated(0.4319907415113, zero.point("period-doubling-1"), "Om", 1e-8);
        assertLocated(0.4367009701836, zero.point("period-doubling-2"), "Om", 1e-8);
        assertEquals(0.53637396426, steps.get(1).point("mark").parameter("Om"), 1e-8);
    }

    @Test
    void aPulseIsSeenBeforeADifferenceThatVanishesAtRest() {
        StepResult step = run(forced("x' = -x + 4*" + BELL + "*(x - x(t-1))", "p=0.3 d=3e-4"), from(0));
        double mu = step.point("start")
                .point()
                .spectrum()
                .eigenvalues()
                .get(0)
                .value()
                .re();
        assertTrue(mu > 2);
        assertEquals(Math.exp(4 * (1 - 1 / mu) - 1), mu, 1e-6);
    }

    /** The first step needs a finer mesh, on which the start lies just outside the range. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01})
    void aBranchLeavesTheBoundOnWhichItsForcingVanishes(double mark) {
        StepResult branch = run(
                forced("""
                        b = 1250*(1 + b1*sign(sin(2*pi*t) + 0.5))
                        S' = 0.02 - b*S*I - 0.02*S
                        E' = b*S*I - 45.62*E
                        I' = 45.6*E - 73.02*I
                        """, "b1=0"),
                Runs.orbits()
                        .guess("S", "0.0585")
                        .guess("E", "4e-4")
                        .guess("I", "2.6e-4")
                        .period(1)
                        .vary("b1", 0, 0.35)
                        .mark("b1", mark));
        // From shooting with a Runge-Kutta method.
        assertEquals(0.0384245481, branch.point("period-doubling").parameter("b1"), 1e-9);
        assertEquals(1, branch.special("mark").size());
    }

    @Test
    void whatTheMeshCannotFollowIsRefused() {
        assertRefused(
                attempt(pulsedGrowth(BOX, 0.1), from(0).vary("d", 0.05, 0.5)), "moves within its period as d varies");
        assertRefused(attempt(pulsedGrowth(BELL, 3e-4), from(0).vary("p", 0.1, 0.9)), "moves too far");
        assertRefused(attempt(pulsedGrowth(BOX, 1e-10), from(0)), "too brief");
        assertRefused(attempt(pulsedGrowth("heav(sin(2000*pi*t))", 1), from(0)), "too many switches");
        assertRefused(
                attempt(pulsedGrowth(BOX, 0.1), from(0).option("discretization", "pseudospectral")),
                "Use 'collocation'");
    }
}
