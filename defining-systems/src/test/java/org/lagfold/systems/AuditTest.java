package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.steady;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;

/** Seeded random problems whose bifurcations are all known, many of them in close pairs. None is missed or invented. */
class AuditTest {
    private static double decades(SplittableRandom random, double low, double high) {
        return Math.pow(10, random.nextDouble(low, high));
    }

    static IntStream seeds() {
        return IntStream.range(0, 12);
    }

    private static void assertFinds(DoubleStream exact, StepResult step, String type, double accuracy) {
        assertArrayEquals(
                exact.sorted().toArray(),
                step.special(type).stream()
                        .mapToDouble(point -> point.parameter("p"))
                        .sorted()
                        .toArray(),
                accuracy);
    }

    /**
     * The roots {@code i w} have {@code (1 - w^2)^2 + 4 z^2 w^2 = k^2}. A gain just above the least that has any puts
     * the Hopf points in close pairs. A slow mode beside the oscillator holds the leading roots.
     */
    @ParameterizedTest
    @MethodSource("seeds")
    void hopfPointsOfAWeaklyDampedOscillator(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double z = decades(random, -4, -1);
        double excess = decades(random, -7, 0);
        double k = 2 * z * Math.sqrt((1 - z * z) * (1 + excess));
        double longest = decades(random, 1, 2.3);
        StepResult step = run(
                model(
                        "x'' = -2*z*x' - x - k*tanh(x(t-p))\ny'' = -1e-4*y' - 3*y",
                        "z=" + z + " k=" + k + " p=" + random.nextDouble(0.1, longest)),
                steady("p", 0.1, longest));
        DoubleStream delays = DoubleStream.of(-1, 1)
                .map(sign -> Math.sqrt(1 - 2 * z * z + sign * 2 * z * Math.sqrt((1 - z * z) * excess)))
                .flatMap(w -> IntStream.range(0, 100)
                        .mapToDouble(n -> (2 * Math.PI * n - Math.atan2(-2 * z * w, w * w - 1)) / w))
                .filter(p -> 0.1 < p && p < longest);
        assertFinds(delays, step, "hopf", 1e-5);
    }

    /** The folds have {@code cosh(x)^2 = 1 + e}, and lie far closer than the range is wide. */
    @ParameterizedTest
    @MethodSource("seeds")
    void foldsNearACusp(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double e = decades(random, -3, 0);
        double reach = decades(random, 0.5, 1.7);
        double start = -reach * random.nextDouble(0.2, 0.9);
        StepResult step = run(
                model(
                        "x' = p - x + (1 + e)*tanh(x) + b*(x(t-1) - x)",
                        "e=" + e + " b=" + random.nextDouble(-0.9, 0.9) + " p=" + start),
                steady("p", -reach, reach).state("x", start - 1 - e));
        double fold = Math.sqrt(e * (1 + e)) - Math.log(Math.sqrt(1 + e) + Math.sqrt(e));
        assertEquals(List.of("fold", "fold"), bifurcations(step));
        assertFinds(DoubleStream.of(-fold, fold), step, "fold", 1e-12);
    }

    private static StepResult mathieu(double e, double b, double start, double low, double high) {
        return run(
                model("x'' + (p + e*cos(t))*x = b*x(t-2*pi)", "e=" + e + " b=" + b + " p=" + start)
                        .forcingPeriod(2 * Math.PI),
                orbits().guess("x", "0").period(2 * Math.PI).vary("p", low, high));
    }

    /** The values are eigenvalues of Hill's matrix. */
    @Test
    void narrowTonguesOfTheDelayedMathieuEquation() {
        StepResult second = mathieu(0.0708, 0.0753, 2.5481212219, 0.7142124606, 2.7482307385);
        assertFinds(DoubleStream.of(1.074882316345, 1.077383077895), second, "orbit-branch-point", 1e-8);
        assertEquals(List.of(), second.special("torus"));
        List<SpecialPoint> flips = mathieu(0.25, 0.04, 1.6, -0.4, 2.6).special("period-doubling");
        assertEquals(4, flips.size());
        assertEquals(2.2134299597, flips.get(2).parameter("p"), 1e-8);
        assertEquals(2.2144017319, flips.get(3).parameter("p"), 1e-8);
    }

    /** A root slides past the second resonance between two steps. The values solve the modulus and phase conditions. */
    @Test
    void aRootThatRisesFromBelowTheLeadingOnes() {
        StepResult step = run(model("""
                        force = 0.9720707165202369*tanh(x(t-p) + y(t-p))
                        x'' + 2*0.000454*0.67*x' + 0.67^2*x = -0.391*force
                        y'' + 2*0.0334*1.33*y' + 1.33^2*y = -0.113*force
                        """, "p=16.456251027550646"), steady("p", 2.845673764093411, 55.57372470100812));
        assertEquals(31, step.special("hopf").size());
        assertEquals(47.56644591725, step.point("hopf-27").parameter("p"), 1e-8);
        assertEquals(47.76286612809, step.point("hopf-28").parameter("p"), 1e-8);
    }
}
