package org.example.plugin.radau;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A quadrature rule on [0, 1], whose points are also where an interval is collocated. */
record Rule(double[] points, double[] weights) {
    /** The zeros of the Legendre polynomial {@code P_m}. */
    static Rule gauss(int m) {
        double[] x = zeros(u -> legendre(m, u)).toArray();
        return onUnitInterval(x, u -> (1 - u * u) / Math.pow(m * legendre(m - 1, u), 2));
    }

    /** The zeros of {@code P_m - P_(m-1)}, the last of which is the right end. */
    static Rule radau(int m) {
        double[] x = DoubleStream.concat(zeros(u -> legendre(m, u) - legendre(m - 1, u)), DoubleStream.of(1))
                .toArray();
        return onUnitInterval(x, u -> (1 + u) / (2 * Math.pow(m * legendre(m - 1, u), 2)));
    }

    private static Rule onUnitInterval(double[] x, DoubleUnaryOperator weight) {
        return new Rule(
                DoubleStream.of(x).map(u -> (1 + u) / 2).toArray(),
                DoubleStream.of(x).map(weight).toArray());
    }

    /** Those inside (-1, 1), by bisection in cells that are too short to hold two. */
    private static DoubleStream zeros(DoubleUnaryOperator f) {
        double cell = 2.0 / 401;
        return IntStream.range(0, 400)
                .mapToDouble(k -> k * cell - 1)
                .filter(left -> f.applyAsDouble(left) * f.applyAsDouble(left + cell) < 0)
                .map(left -> {
                    double low = left;
                    for (double step = cell / 2; step > 1e-17; step /= 2) {
                        low += f.applyAsDouble(low + step) * f.applyAsDouble(left) > 0 ? step : 0;
                    }
                    return low;
                });
    }

    private static double legendre(int degree, double x) {
        double lower = 0;
        double value = 1;
        for (int k = 0; k < degree; k++) {
            double higher = ((2 * k + 1) * x * value - k * lower) / (k + 1);
            lower = value;
            value = higher;
        }
        return value;
    }
}
