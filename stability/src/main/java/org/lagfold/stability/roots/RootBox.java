package org.lagfold.stability.roots;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.Dense;

/**
 * A rectangle, symmetric about the real axis, that holds every root right of its left edge.
 *
 * <p>A root's eigenvector satisfies {@code |lambda - a_ii| |u_i| <= sum of B_ij |u_j|}, where B bounds all other terms
 * on that half plane. So there is no root where {@code diag |lambda - a_ii| - B} is an M-matrix, which is Gershgorin's theorem at its sharpest (Varga, 2004). Keeping the diagonal
 * out of B keeps the box low for stiff equations.
 */
record RootBox(double left, double right, double top) {
    /** Takes a left edge that is right of the essential abscissa. The box is infinite if the bound overflows. */
    static RootBox rightOf(double left, SemiExplicitForm form, DifferencePart difference) {
        double[][] bound = couplingBound(left, form, difference);
        double[] diagonal = IntStream.range(0, form.differential())
                .mapToDouble(i -> form.present()[i][i])
                .toArray();
        double[] sums = Arrays.stream(bound)
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
        double least = 0.1 * form.rate();
        double top = threshold(least, y -> excludes(bound, sums, i -> Math.hypot(y, Math.max(0, left - diagonal[i]))));
        double right = threshold(least, x -> excludes(bound, sums, i -> x - diagonal[i]));
        return new RootBox(left, Math.max(right, left + least), top);
    }

    private static double[][] couplingBound(double left, SemiExplicitForm form, DifferencePart difference) {
        int n = form.size();
        int r = form.differential();
        double[][] b = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                b[i][j] = i == j ? 0 : Math.abs(form.present()[i][j]);
            }
        }
        for (SemiExplicitForm.Delayed term : form.delayed()) {
            double growth = Math.exp(-left * term.delay());
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    b[i][j] += Math.abs(term.matrix()[i][j]) * growth;
                }
            }
        }
        if (r < n) {
            double[][] vFromU = Dense.multiply(difference.inverseBound(left), Arrays.copyOfRange(b, r, n));
            for (int i = 0; i < r; i++) {
                double[] row = b[i];
                for (int k = r; k < n; k++) {
                    b[i] = Vectors.plus(b[i], row[k], vFromU[k - r]);
                }
            }
        }
        return Arrays.stream(b, 0, r).map(row -> Arrays.copyOf(row, r)).toArray(double[][]::new);
    }

    /** A value a little above the least at which a monotone condition holds. */
    private static double threshold(double least, DoublePredicate holds) {
        double x = least;
        while (Double.isFinite(x) && !holds.test(x)) {
            x *= 2;
        }
        return 1.05 * (x > least && holds.test(0.7 * x) ? 0.7 * x : x);
    }

    /** Whether {@code diag(distance) - bound} is an M-matrix: elimination then meets positive pivots only. */
    private static boolean excludes(double[][] bound, double[] sums, IntToDoubleFunction distance) {
        int n = bound.length;
        // Where all rows agree, Perron's theorem decides.
        long dominant = IntStream.range(0, n)
                .filter(i -> distance.applyAsDouble(i) > sums[i])
                .count();
        if (dominant == 0 || dominant == n) {
            return dominant == n;
        }
        double[][] a = new double[n][];
        for (int i = 0; i < n; i++) {
            a[i] = Vectors.times(-1, bound[i]);
            a[i][i] += distance.applyAsDouble(i);
            for (int k = 0; k < i; k++) {
                if (a[i][k] != 0) {
                    Vectors.add(a[i], -a[i][k] / a[k][k], a[k]);
                    a[i][k] = 0;
                }
            }
            if (!(a[i][i] > 0)) {
                return false;
            }
        }
        return true;
    }
}
