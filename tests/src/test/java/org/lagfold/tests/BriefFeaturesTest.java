package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.tests.Simulations.findings;
import static org.lagfold.tests.Simulations.simulation;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.Complex;
import org.lagfold.api.report.Findings;
import org.lagfold.api.report.StepResult;
import org.lagfold.fixtures.Runs;
import org.lagfold.study.Step;
import org.lagfold.study.Study;
import org.lagfold.testkit.LambertW;

/** What is over within less than a time step must still show in the results. */
class BriefFeaturesTest {
    private static final double ROOT_PI = Math.sqrt(Math.PI);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x - 0.9999          | 32
            x - 0.999999        | 32
            -0.999999 - x       | 32
            x - 1.000001        | 0
            x(t-1) - 0.99999    | 32
            sin(40*t)           | 1273
            sin(40*t) - 0.9999  | 1273
            mod(t, 0.3) - 0.299 | 666
            """)
    void everyCrossingIsCounted(String section, int count) {
        Findings run = findings("x' = cos(t)", simulation(200).section(section));
        assertEquals(count, run.number("crossings"));
    }

    @Test
    void aGrazingCrossingIsTheDownwardOne() {
        double[] times = findings("x' = cos(t)", simulation(20).section("x - 0.9999"))
                .table("crossings")
                .column("(t)");
        assertEquals(3, times.length);
        for (int k = 0; k < times.length; k++) {
            assertEquals(Math.PI / 2 + Math.acos(0.9999) + 2 * Math.PI * k, times[k], 1e-6);
        }
    }

    @Test
    void aSectionIsFollowedAcrossTheLongStepsOfASystemAtRest() {
        Findings run = findings("x' = -x", simulation(1000).transientTime(400).section("sin(2*pi*t)"));
        assertEquals(600, run.number("crossings"));
    }

    @Test
    void aSectionThatIsTooRoughToFollowIsReported() {
        StepResult step =
                Runs.attempt(Study.ofEquations("x' = -x"), simulation(1).section("sin(1e7*t)"));
        assertTrue(step.warnings().toString().contains("crossings may be missing"));
    }

    // Each solution is its start less the integral of the history that the delay passes over.
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x' = -x(t-1)               | 1 + heav(t+0.4)*heav(-0.25-t)             | 1 | -0.15
            x' = -x(t-1)               | 1 + heav(t+0.401)*heav(-0.4-t)            | 1 | -0.001
            x' = -x(t-1)               | t + 1e-3*heav(t+0.31)*heav(-0.3-t)        | 1 | 0.49999
            x' = -x(t-1)               | floor(10*t)/10                            | 1 | 0.55
            x' = -x(t-1)               | 1 + heav(t+0.4)*heav(-0.25-t)             | 2 | -0.60125
            x' = -x(t-1-0.1*t)         | 1 + 0.9*heav(t+0.4)*heav(-0.25-t)         | 1 | -0.15
            x' = -x(t-0.1-2*t)         | 1 + heav(t+0.9)*heav(-0.85-t)             | 1 | -0.05
            x' = -x(t-1) + 0*x(t-1000) | 1 + heav(t+0.4)*heav(-0.39-t)             | 1 | -0.01
            x' = x'(t-1)               | abs(t+0.3) - abs(t+0.35)                  | 3 | -0.35
            """)
    void theJumpsOfAHistoryAreMetExactly(String equations, String history, double time, double exact) {
        assertEquals(
                exact,
                findings(equations, simulation(time).history("x", history)).number("final.x"),
                1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.02, 0.001})
    void aPulseInAJavaHistoryIsIntegrated(double width) {
        Step smooth = simulation(1).history("x", t -> 1 + Math.exp(-Math.pow((t + 0.37) / width, 2)));
        assertEquals(-width * ROOT_PI, findings("x' = -x(t-1)", smooth).number("final.x"), 1e-8);
        Step square = simulation(1).history("x", t -> Math.abs(t + 0.37) < width ? 2 : 1);
        assertEquals(-2 * width, findings("x' = -x(t-1)", square).number("final.x"), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"100, 0.5", "100, 0.01", "1000, 0.5", "100000, 0.5"})
    void aPulseInTimeWakesASystemAtRest(double time, double width) {
        // The mean of x - 1 is the pulse's area over the net rate of decay and the time.
        String equations = "x' = 1 - x + 0.1*(x(t-1) - 1) + 10*exp(-((t - " + 0.3 * time + ")/" + width + ")^2)";
        Findings run = findings(equations, simulation(time).history("x", 1));
        assertEquals(10 * width * ROOT_PI / 0.9, (run.number("mean.x") - 1) * time, 1e-8 * time);
    }

    @Test
    void eachPulseOfAPeriodicForcingCounts() {
        Findings run = findings(
                Study.ofEquations("x' = exp(-((mod(t, 1) - 0.43)/0.004)^2)").forcingPeriod(1),
                simulation(20).history("x", 1));
        assertEquals(1 + 20 * 0.004 * ROOT_PI, run.number("final.x"), 1e-6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.01, 0.001})
    void theFastExponentOfAShortDelayIsResolved(double tau) {
        // The lower real branch of Lambert's W is the fixed point of this contraction.
        double w = -5;
        for (int k = 0; k < 100; k++) {
            w = Math.log(-tau / w);
        }
        List<Double> found = findings("x' = -x(t-" + tau + ")", twoExponents()).numbers("lyapunov");
        assertEquals(LambertW.roots(0, new Complex(-1, 0), tau, 0).get(0).re(), found.get(0), 1e-7);
        assertEquals(1, found.get(1) * tau / w, 1e-3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x' = -x(t-1e-8)", "x' = -x + 0*x(t-1)"})
    void anUnresolvedExponentIsLeftOut(String equations) {
        StepResult step = Runs.attempt(Study.ofEquations(equations), twoExponents());
        List<Double> found = step.findings().orElseThrow().numbers("lyapunov");
        assertEquals(1, found.size());
        assertEquals(-1, found.get(0), 1e-6);
        assertTrue(step.warnings().toString().contains("from number 2 on are left out"));
    }

    private static Step twoExponents() {
        return simulation(6).transientTime(2).history("x", 1).lyapunov(2).option("sample", 1);
    }

    @Test
    void exponentsAreRatesOverTheRunWhereverItsClockStarts() {
        Step more = Step.of("more", "simulation").from("run").time(100).lyapunov(1);
        Findings run = findings("x' = -x + sin(t)", simulation(100), more);
        assertEquals(-1, run.numbers("lyapunov").get(0), 0.05);
    }

    @Test
    void theExtremaOfABlowUpIncludeItsLastState() {
        Findings kept = Runs.attempt(
                        Study.ofEquations("x' = x"), simulation(1000).history("x", 1))
                .findings()
                .orElseThrow();
        assertEquals(kept.number("final.x"), kept.number("max.x"));
    }
}
