package org.lagfold.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lagfold.api.ComputationException;

class UnivariateTest {
    @Test
    void findsAZeroOfATinyFunction() {
        assertEquals(Math.PI / 2, Univariate.zero(x -> 1e-200 * Math.cos(x), 0, 2, 1e-15, 0), 1e-14);
    }

    @Test
    void takesNoGapForAZero() {
        DoubleUnaryOperator gapped = x -> Math.abs(x - 1) < 0.1 ? Double.NaN : x * x * x - 1;
        assertThrows(ComputationException.class, () -> Univariate.zero(gapped, 0, 3, 1e-12, 0));
    }

    @Test
    void givesTheNearerEndWithoutAChangeOfSign() {
        assertEquals(2, Univariate.zero(x -> 3 - x, 0, 2, 1e-12, 0));
    }

    @Test
    void findsTheHigherPeakThoughTheOtherIsSampledBetter() {
        double[] positions = IntStream.range(0, 21).mapToDouble(i -> i / 21.0).toArray();
        DoubleUnaryOperator f = s -> Math.cos(4 * Math.PI * s) - 1e-3 * Math.cos(2 * Math.PI * s);
        assertEquals(
                1.001,
                Univariate.periodicMaximum(
                        f, positions, DoubleStream.of(positions).map(f).toArray()),
                1e-13);
    }
}
