package org.lagfold.numerics.sparse;

import java.util.stream.IntStream;

/**
 * The last columns of an {@link Elimination}, once they have filled in. A long delay makes that about half of a
 * periodic problem, and nearly all of the work. Elimination is right-looking with partial pivoting, four columns at a
 * time, in loops that the compiler vectorizes.
 */
final class DenseTail {
    private static final int PANEL = 4;

    /** Storage, which may be larger than the matrix. */
    private double[][] columns = new double[0][0];

    /** The rows of the whole matrix, in their present order. */
    private int[] rows = new int[0];

    /** Starts a matrix with these rows. */
    void reset(int[] remaining) {
        rows = remaining;
        if (columns.length < rows.length) {
            columns = new double[rows.length + rows.length / 8][rows.length + rows.length / 8];
        }
    }

    int size() {
        return rows.length;
    }

    /** Moves a column here from a vector of the whole matrix, which is left zero. */
    void take(int column, double[] work) {
        for (int i = 0; i < rows.length; i++) {
            columns[column][i] = work[rows[i]];
            work[rows[i]] = 0;
        }
    }

    /** Factors in place, and returns the largest entry of U off the diagonal. */
    double factor() {
        int m = rows.length;
        double largest = 0;
        for (int first = 0; first < m; first += PANEL) {
            int end = Math.min(m, first + PANEL);
            for (int k = first; k < end; k++) {
                update(columns[k], first, k, m);
                pivot(k);
                for (int i = 0; i < k; i++) {
                    largest = Math.max(largest, Math.abs(columns[k][i]));
                }
            }
            for (int j = end; j < m; j++) {
                update(columns[j], first, end, end);
                subtractPanel(columns[j], first, m);
            }
        }
        return largest;
    }

    /** Eliminates with some columns of L, in the rows before a limit. */
    private void update(double[] x, int first, int end, int limit) {
        for (int k = first; k < end; k++) {
            subtract(x, x[k], columns[k], k + 1, limit);
        }
    }

    private static void subtract(double[] x, double multiple, double[] column, int from, int to) {
        for (int i = from; i < to; i++) {
            x[i] -= multiple * column[i];
        }
    }

    private void subtractPanel(double[] x, int first, int m) {
        double a = x[first];
        double b = x[first + 1];
        double c = x[first + 2];
        double d = x[first + 3];
        double[] p = columns[first];
        double[] q = columns[first + 1];
        double[] r = columns[first + 2];
        double[] s = columns[first + 3];
        for (int i = first + PANEL; i < m; i++) {
            x[i] -= a * p[i] + b * q[i] + c * r[i] + d * s[i];
        }
    }

    private void pivot(int k) {
        double[] column = columns[k];
        int best = k;
        for (int i = k + 1; i < rows.length; i++) {
            best = Math.abs(column[i]) > Math.abs(column[best]) ? i : best;
        }
        for (int j = 0; best != k && j < rows.length; j++) {
            double entry = columns[j][k];
            columns[j][k] = columns[j][best];
            columns[j][best] = entry;
        }
        int row = rows[k];
        rows[k] = rows[best];
        rows[best] = row;
        double pivot = Elimination.nonZero(column[k]);
        for (int i = k + 1; i < rows.length; i++) {
            column[i] /= pivot;
        }
        column[k] = pivot;
    }

    double pivotOf(int k) {
        return columns[k][k];
    }

    int row(int k) {
        return rows[k];
    }

    /** The solution for the entries of b in these rows. */
    double[] solve(double[] b) {
        double[] x = IntStream.of(rows).mapToDouble(row -> b[row]).toArray();
        update(x, 0, x.length, x.length);
        for (int k = x.length - 1; k >= 0; k--) {
            x[k] /= columns[k][k];
            subtract(x, x[k], columns[k], 0, k);
        }
        return x;
    }

    /** Overwrites b, and the entries of x in these rows with the solution of the transposed system. */
    void solveTransposed(double[] b, double[] x) {
        for (int k = 0; k < b.length; k++) {
            b[k] = (b[k] - dot(columns[k], b, 0, k)) / columns[k][k];
        }
        for (int k = b.length - 1; k >= 0; k--) {
            b[k] -= dot(columns[k], b, k + 1, b.length);
            x[rows[k]] = b[k];
        }
    }

    private static double dot(double[] x, double[] y, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }
}
