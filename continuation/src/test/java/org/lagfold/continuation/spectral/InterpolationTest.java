package org.lagfold.continuation.spectral;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.lagfold.api.Measure;

class InterpolationTest {
    private static double risk(DoubleUnaryOperator f, double noise, double... places) {
        return Interpolation.risk(
                places,
                DoubleStream.of(places)
                        .mapToObj(s -> new Measure(f.applyAsDouble(s), noise))
                        .toList());
    }

    /** The bound is exact for a cubic, so none may pass that has more than one zero in the step. */
    @Test
    void noCubicHidesZerosInAStepThatPasses() {
        SplittableRandom random = new SplittableRandom(1);
        int passed = 0;
        for (int k = 0; k < 20_000; k++) {
            double[] zeros = random.doubles(3, -4, 4).toArray();
            double back = random.nextDouble(0.3, 2);
            if (risk(s -> (s - zeros[0]) * (s - zeros[1]) * (s - zeros[2]), 0, 1, 0, -back, -2 * back) <= 1) {
                passed++;
                assertTrue(
                        DoubleStream.of(zeros).filter(s -> 0 < s && s < 1).count() <= 1, () -> Arrays.toString(zeros));
            }
        }
        assertTrue(passed > 5000, "only " + passed + " steps pass");
    }

    @Test
    void aPairOfZerosNextToAnEndIsNoticed() {
        assertTrue(risk(s -> (s - 0.98) * (s - 0.99), 0, 1, 0, -1, -2) > 1);
    }

    @Test
    void aStraightLineMayCross() {
        assertEquals(0, risk(s -> s - 0.5, 0, 1, 0, -1, -2), 1e-14);
    }

    @Test
    void noiseIsNoCurvature() {
        assertEquals(0, risk(s -> 1e-9 * Math.cos(Math.PI * s), 1e-9, 1, 0, -1, -2), 1e-6);
    }

    /** The derivative {@code (s - 0.4)(s - 0.6)} is 0.24 at both ends, and has the mean 0.24 - 1/6. */
    @Test
    void theMeanOfADerivativeShowsAPairOfZeros() {
        Measure end = new Measure(0.24, 0);
        assertTrue(Interpolation.risk(end, end, new Measure(0.24 - 1.0 / 6, 0)) > 1);
        assertEquals(0, Interpolation.risk(end, end, end));
    }
}
