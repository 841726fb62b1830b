package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.steady;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.report.StepResult;

/** Instabilities that are far narrower than a step. */
class EncountersTest {
    /**
     * The modes solve {@code z^2 + k z + m = 0} with {@code m = (a + 1)/2 +- i sqrt(e^2 - (a - 1)^2/4)}, and are critical where
     * {@code (Im m)^2 = k^2 Re m}.
     */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void twoWeaklyDampedModesFlutterWhereTheyMeet(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double k = Math.pow(10, random.nextDouble(-4, -1.5));
        double e = k * (1 + Math.pow(10, random.nextDouble(-2, 1)));
        double start = random.nextBoolean() ? random.nextDouble(0.2, 0.5) : random.nextDouble(2, 10);
        StepResult branch = run(
                model("x'' + k*x' + a*x = e*y\ny'' + k*y' + y = -e*x", "k=" + k + " e=" + e + " a=" + start),
                steady("a", 0.2, 10));
        assertEquals(List.of("hopf", "hopf"), bifurcations(branch));
        double half = Math.sqrt(Math.pow(k, 4) + 4 * (e * e - k * k));
        assertEquals(1 - k * k - half, branch.point("hopf-1").parameter("a"), 1e-10);
        assertEquals(1 - k * k + half, branch.point("hopf-2").parameter("a"), 1e-10);
    }

    @Test
    void theThirdTongueOfMathieusEquationIsFound() {
        StepResult branch = run(
                model("x'' + 0.001*x' + (delta + 0.5*cos(t))*x = 0", "delta=1.5")
                        .forcingPeriod(2 * Math.PI),
                orbits().guess("x", "0").period(6).vary("delta", 1.2, 10));
        assertEquals(List.of("period-doubling", "period-doubling"), bifurcations(branch));
        // From Hill's determinant with 60 harmonics.
        assertEquals(2.26223574, branch.point("period-doubling-1").parameter("delta"), 1e-8);
        assertEquals(2.26929128, branch.point("period-doubling-2").parameter("delta"), 1e-8);
    }

    @Test
    void aMarkInsideABumpRevealsIt() {
        StepResult branch = run(
                model("x' = -(1 + exp(-((p - 0.37)/0.001)^2))*x(t-1)", "p=0"),
                steady("p", 0, 10).mark("p", 0.37));
        double half = 0.001 * Math.sqrt(-Math.log(Math.PI / 2 - 1));
        assertLocated(0.37 - half, branch.point("hopf-1"), "p", 1e-10);
        assertLocated(0.37 + half, branch.point("hopf-2"), "p", 1e-10);
    }
}
