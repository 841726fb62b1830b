package org.lagfold.numerics.dense;

import java.util.Arrays;
import org.lagfold.api.Complex;
import org.lagfold.numerics.Vectors;

/**
 * Gaussian elimination with partial pivoting on a complex matrix. Zero multipliers are skipped, so a Hessenberg or
 * ring-like matrix costs O(n^2) and a full one O(n^3). A zero pivot is replaced by a tiny one, for inverse iteration.
 */
final class ComplexLu {
    private final ComplexMatrix factors;
    private final int[] swaps;

    /** Overwrites the matrix with its factors. */
    ComplexLu(ComplexMatrix matrix) {
        int n = matrix.size();
        factors = matrix;
        swaps = new int[n];
        double largestPivot = 0;
        for (int k = 0; k < n; k++) {
            swaps[k] = matrix.pivotRow(k);
            matrix.swapRows(k, swaps[k]);
            if (matrix.isZero(k, k)) {
                matrix.re[k][k] = 1e-20 * (largestPivot == 0 ? 1 : largestPivot);
            }
            Complex pivot = matrix.get(k, k);
            largestPivot = Math.max(largestPivot, pivot.abs());
            for (int i = k + 1; i < n; i++) {
                if (!matrix.isZero(i, k)) {
                    Complex multiplier = matrix.get(i, k).over(pivot);
                    matrix.re[i][k] = multiplier.re();
                    matrix.im[i][k] = multiplier.im();
                    matrix.subtractRow(i, multiplier, k);
                }
            }
        }
    }

    /** The solution of {@code A x = b}. */
    Complex[] solve(Complex[] b) {
        int n = b.length;
        Complex[] x = b.clone();
        for (int i = 0; i < n; i++) {
            Complex entry = x[swaps[i]];
            x[swaps[i]] = x[i];
            x[i] = entry.minus(product(i, 0, i, x));
        }
        for (int i = n - 1; i >= 0; i--) {
            x[i] = x[i].minus(product(i, i + 1, n, x)).over(factors.get(i, i));
        }
        return x;
    }

    private Complex product(int row, int from, int to, Complex[] x) {
        double re = 0;
        double im = 0;
        for (int j = from; j < to; j++) {
            re += factors.re[row][j] * x[j].re() - factors.im[row][j] * x[j].im();
            im += factors.re[row][j] * x[j].im() + factors.im[row][j] * x[j].re();
        }
        return new Complex(re, im);
    }

    /**
     * The vector of length 1 that a nearly singular matrix maps to nearly zero, by one step of inverse iteration that
     * starts from the small pivot. More steps would spoil it where the matrix is far from normal.
     */
    Complex[] nullVector() {
        int n = swaps.length;
        double[] start = Vectors.generic(n, 1);
        Complex[] x = new Complex[n];
        for (int i = n - 1; i >= 0; i--) {
            x[i] = new Complex(1.5 + start[i], 0).minus(product(i, i + 1, n, x)).over(factors.get(i, i));
        }
        double length = Arrays.stream(x).mapToDouble(Complex::abs).reduce(0, Math::hypot);
        return Arrays.stream(x).map(z -> z.times(1 / length)).toArray(Complex[]::new);
    }
}
