package org.lagfold.numerics.polynomial;

import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.lagfold.numerics.Univariate;
import org.lagfold.numerics.Vectors;

/** A quadrature rule on [0, 1] with ascending points. The arrays are shared, and must not be changed. */
public record Quadrature(double[] points, double[] weights) {
    /** The Gauss-Legendre rule with m points, of order 2m. */
    public static Quadrature gauss(int m) {
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(m, 0, 1);
        return new Quadrature(
                IntStream.range(0, m).mapToDouble(rule::getPoint).toArray(),
                IntStream.range(0, m).mapToDouble(rule::getWeight).toArray());
    }

    /** The Radau rule with m points, the last of them 1, of order 2m - 1. */
    public static Quadrature radau(int m) {
        // The zeros of P_m - P_(m-1), and those of P_m, interlace.
        double[] gauss = gauss(m).points;
        double[] points = new double[m];
        points[m - 1] = 1;
        for (int k = 0; k < m - 1; k++) {
            points[k] = Univariate.zero(
                    s -> legendre(m, 2 * s - 1) - legendre(m - 1, 2 * s - 1), gauss[k], gauss[k + 1], 1e-16, 0);
        }
        return at(points);
    }

    /** The rule that is exact for the polynomials through these points, of which there are at least two. */
    public static Quadrature at(double[] points) {
        LagrangeBasis basis = new LagrangeBasis(points);
        Quadrature exact = gauss(points.length);
        double[] weights = new double[points.length];
        for (int k = 0; k < points.length; k++) {
            Vectors.add(weights, exact.weights[k], basis.values(exact.points[k]));
        }
        return new Quadrature(points.clone(), weights);
    }

    /** The extrema of the Chebyshev polynomial of a degree, moved to [0, 1]; both ends are among them. */
    public static double[] chebyshevPoints(int degree) {
        return IntStream.rangeClosed(0, degree)
                .mapToDouble(j -> Math.pow(Math.sin(Math.PI * j / (2 * degree)), 2))
                .toArray();
    }

    private static double legendre(int degree, double x) {
        double previous = 0;
        double current = 1;
        for (int k = 1; k <= degree; k++) {
            double next = ((2 * k - 1) * x * current - (k - 1) * previous) / k;
            previous = current;
            current = next;
        }
        return current;
    }
}
