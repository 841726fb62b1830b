package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.tests.Simulations.findings;
import static org.lagfold.tests.Simulations.simulation;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.model.Model;
import org.lagfold.api.report.Failure;
import org.lagfold.api.report.Findings;
import org.lagfold.api.report.StepResult;
import org.lagfold.fixtures.Runs;
import org.lagfold.model.LambdaModel;
import org.lagfold.study.Service;
import org.lagfold.study.Step;
import org.lagfold.study.Study;

/** Solutions of initial-value problems against closed forms. */
class IntegrationTest {
    /** The solution of x' = -x(t-1) from the history 1, by the method of steps. */
    private static double bySteps(double t) {
        double sum = 0;
        double factorial = 1;
        for (int k = 0; k <= t + 1; k++) {
            sum += Math.pow(k - 1 - t, k) / factorial;
            factorial *= k + 1;
        }
        return sum;
    }

    @ParameterizedTest
    @ValueSource(strings = {"dormand-prince", "radau"})
    void theErrorFollowsTheTolerance(String integrator) {
        // The solution 2 + sin(t) has a state-dependent delay.
        String equations = "x' = cos(t) - x(t-x/2) + 2 + sin(t - 1 - sin(t)/2) - (x - 2 - sin(t))";
        double steps = 0;
        for (double tolerance = 1e-4; tolerance > 1e-13; tolerance /= 100) {
            Step step = simulation(20)
                    .history("x", "2 + sin(t)")
                    .tolerance(tolerance)
                    .use(Service.INTEGRATOR, integrator);
            Findings run = findings(equations, step);
            double[] t = run.table("series").column("t");
            double[] x = run.table("series").column("x");
            double error = IntStream.range(0, t.length)
                    .mapToDouble(k -> Math.abs(x[k] - 2 - Math.sin(t[k])))
                    .max()
                    .orElseThrow();
            assertTrue(error < 10 * tolerance && error > 1e-3 * tolerance, error + " at the tolerance " + tolerance);
            assertTrue(steps == 0 || run.number("timeSteps") < 3 * steps, "the cost grows like a fifth root");
            steps = run.number("timeSteps");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"dormand-prince", "radau"})
    void breakpointsAreMetExactly(String integrator) {
        Step step = simulation(4).use(Service.INTEGRATOR, integrator);
        assertEquals(bySteps(4), findings("x' = -x(t-1)", step.history("x", 1)).number("final.x"), 1e-13);
        // A jump at the start shifts the same solution by one delay.
        assertEquals(bySteps(3), findings("x' = -x(t-1)", step.initial("x", 1)).number("final.x"), 1e-13);
        // The delayed time 3t/4 - 3/2 meets the jump of y at t = 2, and from then on x' = 3/2.
        assertEquals(
                3.5,
                findings(
                                "x' = 0.5 + y(t-x/2-1)\ny' = 0",
                                step.history("x", 1).initial("y", 1).time(3))
                        .number("final.x"),
                1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x' = -x(t-0*x)                                      | 1       | 5    | 0.006737946999085467 | 100
            x' = -exp(-1e-4)*x(t-1e-4)                          | exp(-t) | 5    | 0.006737946999085467 | 100
            x' = -x(t/2)                                        | 1       | 10   | 0.90472986898932     | 100
            x' = -1e5*(x(t-1e-6) - sin(t-1e-6)) + cos(t)        | sin(t)  | 50   | -0.26237485370392877 | 1000
            x' = -1e8*(x - sin(t)) + x(t-1) - sin(t-1) + cos(t) | sin(t)  | 100  | -0.5063656411097588  | 2000
            x' = -1e7*exp(-(t-30)^2/8)*(x - sin(t)) + cos(t)    | sin(t)  | 100  | -0.5063656411097588  | 3000
            x' = x + x'(t-1)                                    | 1       | 2    | 10.1073379273897     | 100
            x' = x'(t-1)                                        | abs(t + 0.3) | 5 | -1.7               | 200
            x' = heav(cos(t) - 0.999)                           | 0       | 1000 | 14.267302806825972   | 5000
            x' = floor(t) + abs(sin(t))                         | 0       | 10.5 | 56.52446307200401    | 100
            x' = max(0, t - 5)^1.5                              | 0       | 6    | 0.4                  | 200
            x' = -sign(x(t-1))                                  | 0.3     | 100  | 0.3                  | 300
            """)
    void hardEquationsAreSolvedInFewSteps(String equations, String history, double time, double exact, int steps) {
        Findings run = findings(equations, simulation(time).history("x", history));
        assertEquals(exact, run.number("final.x"), 1e-7 * Math.abs(exact));
        assertTrue(run.number("timeSteps") <= steps, () -> run.number("timeSteps") + " steps");
    }

    @Test
    void algebraicUnknownsJumpAndTheOthersDoNot() {
        Findings run = findings("x' = y\n0 = y + y(t-1)", simulation(50.5).history("y", 1));
        assertEquals(-1, run.number("final.y"), 1e-13);
        assertEquals(-0.5, run.number("final.x"), 1e-12);
    }

    @Test
    void neutralChainsOfBreakpointsDieOut() {
        String equations = "x' = -x + 0.5*x'(t-1) + 0.3*x'(t-sqrt(2)) + sin(t)";
        Findings early = findings(equations, simulation(200).history("x", 1));
        Findings late = findings(equations, simulation(400).history("x", 1).transientTime(300));
        assertTrue(late.number("timeSteps") < 2 * early.number("timeSteps"));
        double re = 1 - 0.5 * Math.sin(1) - 0.3 * Math.sin(Math.sqrt(2));
        double im = 1 - 0.5 * Math.cos(1) - 0.3 * Math.cos(Math.sqrt(2));
        assertEquals(1 / Math.hypot(re, im), late.number("max.x"), 1e-7);
    }

    @Test
    void manyDelaysCauseFewBreakpoints() {
        Findings run = findings(
                "x' = -sum(x(t-sqrt(k)) for k in 1..30)/100", simulation(100).history("x", 1));
        assertTrue(run.number("timeSteps") < 1000);
    }

    @Test
    void robertsonsReactionKeepsItsTinyComponentsRight() {
        String equations = "a' = -0.04*a + 1e4*b*c\nb' = 0.04*a - 1e4*b*c - 3e7*b^2\nc' = 3e7*b^2";
        // The reference solution of the Bari test set for initial-value problems.
        assertEquals(
                1,
                findings(equations, simulation(1e11).history("a", 1)).number("final.b") / 8.333360770334713e-14,
                1e-7);
    }

    @Test
    void roundingInTheEquationDoesNotStallADecay() {
        Findings run = findings(
                "x' = -x + 2*(1/(1 + exp(-x(t-1))) - 0.5)", simulation(3000).history("x", 0.5));
        assertEquals(0, run.number("final.x"), 1e-9);
        assertTrue(run.number("timeSteps") < 5000);
    }

    @Test
    void unitsChangeNothing() {
        Step step = simulation(500).transientTime(400).lyapunov(2).history("x", 0.5);
        Findings plain = findings(Runs.model(Simulations.MACKEY_GLASS, "tau=1.5"), step);
        Findings scaled = findings(
                "x' = 2e-9*x(t-1.5e9)/(1 + (1e20*x(t-1.5e9))^10) - 1e-9*x",
                step.time(500e9).transientTime(400e9).history("x", 0.5e-20));
        assertEquals(plain.number("timeSteps"), scaled.number("timeSteps"), 5);
        assertEquals(plain.number("period"), scaled.number("period") / 1e9, 1e-9);
        assertEquals(
                plain.numbers("lyapunov").get(1), scaled.numbers("lyapunov").get(1) * 1e9, 1e-7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x' = x^2              | blow-up        | 1   | x has reached
            x' = -1 + 0*sqrt(x)   | undefined      | 1   | sqrt(x)
            x' = -1 + 0*x(t-x)    | negative-delay | 1   | turns negative
            x' = -x(t+1)          | negative-delay | 0   | forward-backward
            x' = 0.5 - sign(x)    | no-convergence | 2   | slides
            """)
    void aFailureGivesItsTimeAndCause(String equations, String reason, double time, String words) {
        StepResult step =
                Runs.attempt(Study.ofEquations(equations), simulation(5).history("x", 1));
        Failure failure = step.failure().orElseThrow();
        assertEquals(reason, failure.reason());
        assertTrue(failure.message().contains(words) && failure.message().contains("at t = "), failure.message());
        Findings kept = step.findings().orElseThrow();
        assertEquals(time, kept.number("time"), 1e-7);
        assertTrue(time == 0 || kept.table("series").rows().size() > 3);
    }

    @Test
    void aModelInJavaIsSimulatedToo() {
        Model model = LambdaModel.builder()
                .delay("past", v -> 1)
                .equation("x", v -> -v.get("x", "past"))
                .build();
        Findings run = findings(
                Study.ofModel(model), simulation(10).history("x", t -> 1).section("x"));
        assertEquals(bySteps(10), run.number("final.x"), 1e-8);
        assertEquals(1, run.table("crossings").column("(t)")[0], 1e-12);
    }
}
