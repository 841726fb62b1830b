package org.lagfold.continuation.curve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.api.stability.Spectrum.Kind.MULTIPLIERS;
import static org.lagfold.api.stability.Spectrum.Kind.ROOTS;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.Complex;
import org.lagfold.api.result.Event;
import org.lagfold.continuation.curve.PrescribedSpectrum.Outcome;

/** Every crossing of eigenvalues that are given in closed form is found, from any start, and no other. */
class DetectionTest {
    private static final double[] STARTS = {-0.93, -0.41, 0.17, 0.77};

    private static List<Complex> withConjugates(Complex... values) {
        return Stream.of(values).flatMap(z -> Stream.of(z, z.conjugate())).toList();
    }

    /** The two numbers {@code mean +- sqrt(square)}. */
    private static Complex[] pair(Complex mean, double square) {
        Complex half = square > 0 ? new Complex(Math.sqrt(square), 0) : new Complex(0, Math.sqrt(-square));
        return new Complex[] {mean.plus(half), mean.minus(half)};
    }

    private static void assertFinds(PrescribedSpectrum problem, Map<String, List<Double>> exact, double accuracy) {
        for (double start : STARTS) {
            Outcome outcome = problem.follow(start);
            assertEquals(List.of(), outcome.warnings());
            for (String type : List.of("neutral", "flip", "complex")) {
                assertArrayEquals(
                        exact.getOrDefault(type, List.of()).stream()
                                .mapToDouble(p -> p)
                                .toArray(),
                        outcome.places(type).stream().mapToDouble(p -> p).toArray(),
                        accuracy,
                        type + " from " + start);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-4, 1e-6})
    void aRootThatCrossesAndReturns(double half) {
        assertFinds(
                new PrescribedSpectrum(
                        ROOTS, p -> withConjugates(new Complex(half * half - (p - 0.3) * (p - 0.3), 2 + p))),
                Map.of("complex", List.of(0.3 - half, 0.3 + half)),
                1e-7);
    }

    /** Two modes with the damping d and the coupling 2d are unstable where their detuning is below {@code sqrt(3) d}. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-4, 1e-6})
    void flutterOfWeaklyDampedModes(double d) {
        assertFinds(
                new PrescribedSpectrum(
                        ROOTS,
                        p -> withConjugates(
                                pair(new Complex(-d, 3 + Math.sin(p)), 4 * d * d - Math.pow(Math.sinh(p - 0.3), 2)))),
                Map.of("complex", List.of(0.3 - asinh(Math.sqrt(3) * d), 0.3 + asinh(Math.sqrt(3) * d))),
                1e-10);
    }

    private static double asinh(double x) {
        return Math.log1p(x + x * x / (1 + Math.sqrt(1 + x * x)));
    }

    /** The pair crosses the circle while it is real, which is a neutral saddle and no torus point. */
    @ParameterizedTest
    @CsvSource({"1, neutral, 1e-2", "1, neutral, 1e-5", "-1, flip, 1e-2", "-1, flip, 1e-5"})
    void aPairOfMultipliersThatPartsOnTheCircleAndJoinsAgain(double sign, String type, double half) {
        DoubleFunction<List<Complex>> multipliers = p -> {
            double product = 1 + 0.1 * (p - 0.3);
            double mean = (1 + product + (half * half - (p - 0.3) * (p - 0.3))) / 2;
            return List.of(pair(new Complex(sign * mean, 0), mean * mean - product));
        };
        assertFinds(
                new PrescribedSpectrum(MULTIPLIERS, multipliers), Map.of(type, List.of(0.3 - half, 0.3 + half)), 1e-9);
    }

    @Test
    void aMultiplierThatSwingsThroughTheDiscCrossesTwice() {
        assertFinds(
                new PrescribedSpectrum(MULTIPLIERS, p -> List.of(new Complex(1000 * (p - 0.3), 0))),
                Map.of("flip", List.of(0.299), "neutral", List.of(0.301)),
                1e-10);
    }

    @Test
    void crossingsInOppositeDirectionsDoNotCancel() {
        assertFinds(
                new PrescribedSpectrum(
                        ROOTS, p -> withConjugates(new Complex(p - 0.3, 1), new Complex(0.3 - p, 1.001))),
                Map.of("complex", List.of(0.3, 0.3)),
                1e-10);
    }

    @Test
    void rootsOfDifferentSpeedsThatCrossTogetherAreOneMultiplePoint() {
        Outcome outcome = new PrescribedSpectrum(
                        ROOTS,
                        p -> DoubleStream.of(1, 2, -3)
                                .mapToObj(speed -> new Complex(speed * (p - 0.3), 0))
                                .toList())
                .follow(-0.9);
        assertEquals(1, outcome.bifurcations().size());
        assertEquals(0.3, outcome.places("neutral").get(0), 1e-10);
        assertEquals(OptionalDouble.of(3), outcome.bifurcations().get(0).number(Event.MULTIPLICITY));
    }

    @Test
    void aRootThatOnlyTouchesTheAxisIsNoBifurcation() {
        assertFinds(
                new PrescribedSpectrum(ROOTS, p -> withConjugates(new Complex(-(p - 0.3) * (p - 0.3), 1))),
                Map.of(),
                0);
    }

    @Test
    void aJumpAcrossTheAxisGetsAWarningAndNoPoint() {
        Outcome outcome = new PrescribedSpectrum(
                        ROOTS, p -> withConjugates(new Complex(Math.copySign(0.1, p - 0.3), 1)))
                .follow(-0.9);
        assertEquals(List.of(), outcome.bifurcations());
        assertTrue(outcome.warnings().get(0).contains("p = 0.3"), outcome.warnings()::toString);
    }

    /** At some of these frequencies, steps of the greatest length would all meet the oscillation at one phase. */
    @Test
    void anOscillationThatGrowsToTheAxisIsNotAliased() {
        for (double frequency = 110; frequency < 270; frequency += 4.6) {
            double w = frequency;
            DoubleUnaryOperator growth = p -> -1 + Math.exp(4 * (p - 0.9)) * Math.sin(w * p);
            Outcome outcome = new PrescribedSpectrum(
                            ROOTS, p -> withConjugates(new Complex(growth.applyAsDouble(p), 5)))
                    .follow(-0.99);
            long exact = IntStream.range(0, 100_000)
                    .filter(k -> growth.applyAsDouble(0.9 + k * 1e-6) * growth.applyAsDouble(0.9 + (k + 1) * 1e-6) < 0)
                    .count();
            assertEquals(exact, outcome.places("complex").size(), "at the frequency " + w);
        }
    }
}
