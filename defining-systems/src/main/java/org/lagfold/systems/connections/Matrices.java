package org.lagfold.systems.connections;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lagfold.numerics.Vectors;

/** Arithmetic on the very small matrices of an {@link InvariantPair}, as arrays of rows. */
final class Matrices {
    /** At a norm of 1/2, the next term of the exponential's series is below rounding. */
    private static final int TERMS = 15;

    private Matrices() {}

    /** Reads a matrix that is stored row by row. */
    static double[][] read(double[] y, int offset, int rows, int columns) {
        double[][] a = new double[rows][];
        Arrays.setAll(a, i -> Arrays.copyOfRange(y, offset + i * columns, offset + (i + 1) * columns));
        return a;
    }

    /** The entries of each matrix in turn, row by row. */
    static double[] flatten(double[][] first, double[][] second) {
        return Stream.concat(Stream.of(first), Stream.of(second))
                .flatMapToDouble(DoubleStream::of)
                .toArray();
    }

    static double[][] times(double[][] a, double[][] b) {
        double[][] product = new double[a.length][b[0].length];
        for (int i = 0; i < a.length; i++) {
            for (int l = 0; l < b.length; l++) {
                Vectors.add(product[i], a[i][l], b[l]);
            }
        }
        return product;
    }

    static double[] times(double[][] a, double[] x) {
        double[] product = new double[a.length];
        Arrays.setAll(product, i -> Vectors.dot(a[i], x));
        return product;
    }

    static double[][] scaled(double factor, double[][] a) {
        double[][] scaled = new double[a.length][];
        Arrays.setAll(scaled, i -> Vectors.times(factor, a[i]));
        return scaled;
    }

    /** The matrix {@code exp(t A)}, by scaling, Taylor's series and squaring; about 20 products. */
    static double[][] exponential(double[][] a, double t) {
        int k = a.length;
        if (k == 1) {
            return new double[][] {{Math.exp(t * a[0][0])}};
        }
        double norm = 0;
        for (double[] row : a) {
            norm = Math.max(norm, Math.abs(t) * Math.sqrt(k) * Vectors.norm(row));
        }
        int squarings = Double.isFinite(norm) ? Math.max(0, Math.getExponent(norm) + 2) : 0;
        double[][] sum = new double[k][k];
        for (int term = TERMS; term > 0; term--) {
            sum = scaled(Math.scalb(t, -squarings) / term, times(a, sum));
            for (int i = 0; i < k; i++) {
                sum[i][i]++;
            }
        }
        for (int j = 0; j < squarings; j++) {
            sum = times(sum, sum);
        }
        return sum;
    }
}
