package org.example.plugin.damping;

import java.util.stream.IntStream;

/** The triangular factors of a small dense matrix, whose rows were taken in some order. */
record Lu(double[][] factors, int[] order) {
    /** Overwrites the matrix. If it is singular, solutions are not finite. */
    static Lu of(double[][] a) {
        int[] order = IntStream.range(0, a.length).toArray();
        for (int k = 0; k < a.length; k++) {
            for (int i = k + 1; i < a.length; i++) {
                if (Math.abs(a[order[i]][k]) > Math.abs(a[order[k]][k])) {
                    int smaller = order[k];
                    order[k] = order[i];
                    order[i] = smaller;
                }
            }
            double[] pivot = a[order[k]];
            for (int i = k + 1; i < a.length; i++) {
                double[] row = a[order[i]];
                row[k] /= pivot[k];
                for (int j = k + 1; j < a.length; j++) {
                    row[j] -= row[k] * pivot[j];
                }
            }
        }
        return new Lu(a, order);
    }

    double[] solve(double[] right) {
        double[] x = IntStream.of(order).mapToDouble(i -> right[i]).toArray();
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < i; j++) {
                x[i] -= factors[order[i]][j] * x[j];
            }
        }
        for (int i = x.length - 1; i >= 0; i--) {
            for (int j = i + 1; j < x.length; j++) {
                x[i] -= factors[order[i]][j] * x[j];
            }
            x[i] /= factors[order[i]][i];
        }
        return x;
    }
}
