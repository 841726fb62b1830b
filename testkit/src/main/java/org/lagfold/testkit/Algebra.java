package org.lagfold.testkit;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Plain linear algebra, so that no check rests on the code that it checks. */
final class Algebra {
    private Algebra() {}

    /** The largest absolute value of so many; NaN if one is. */
    static double largest(int count, IntToDoubleFunction entry) {
        return IntStream.range(0, count).mapToDouble(entry).map(Math::abs).reduce(0, Math::max);
    }

    static double[] vector(int length, IntToDoubleFunction entry) {
        return IntStream.range(0, length).mapToDouble(entry).toArray();
    }

    /** Returns {@code y + a x}. */
    static double[] plus(double[] y, double a, double[] x) {
        return vector(y.length, i -> y[i] + a * x[i]);
    }

    /** Gaussian elimination, which overwrites both arguments. The solution of a singular system is not finite. */
    static double[] solve(double[][] a, double[] b) {
        int n = b.length;
        for (int k = 0; k < n; k++) {
            int pivot = k;
            for (int i = k; i < n; i++) {
                pivot = Math.abs(a[i][k]) > Math.abs(a[pivot][k]) ? i : pivot;
            }
            double[] row = a[pivot];
            double right = b[pivot];
            a[pivot] = a[k];
            b[pivot] = b[k];
            a[k] = row;
            b[k] = right;
            int[] filled = IntStream.range(k + 1, n).filter(j -> row[j] != 0).toArray();
            for (int i = k + 1; i < n; i++) {
                double factor = a[i][k] / row[k];
                for (int j = 0; factor != 0 && j < filled.length; j++) {
                    a[i][filled[j]] -= factor * row[filled[j]];
                }
                b[i] -= factor * right;
            }
        }
        for (int i = n - 1; i >= 0; i--) {
            for (int j = i + 1; j < n; j++) {
                b[i] -= a[i][j] * b[j];
            }
            b[i] /= a[i][i];
        }
        return b;
    }
}
