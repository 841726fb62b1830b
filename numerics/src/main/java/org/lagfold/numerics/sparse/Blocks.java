package org.lagfold.numerics.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lagfold.numerics.Vectors;

/**
 * The factors of a block-diagonal matrix whose rows have at most norm 1. A small block is inverted, which is the
 * fastest to apply. A large one, as of a network that is coupled within a time step, has sparse factors.
 */
final class Blocks {
    private static final int SMALL = 28;
    private static final double SMALLEST_PIVOT = 1e-7;

    private final List<SparseLu> large = new ArrayList<>();
    private final SparseMatrix entries = new SparseMatrix();
    private final int[] swaps = new int[SMALL];
    private final double[] work = new double[SMALL];
    private int[] starts = new int[1];

    /** For each block, where its inverse begins or which of the large ones it is. */
    private int[] homes = new int[0];

    private double[] inverses = new double[0];

    // The determinant of the small blocks, with its power of two apart.
    private int sign;
    private double size;
    private long exponent;

    /** Returns false if a block is nearly singular. */
    boolean factor(ByRows matrix, int[] firstPlaces) {
        starts = firstPlaces;
        homes = new int[starts.length - 1];
        int used = 0;
        for (int block = 0, count = 0; block < homes.length; block++) {
            int m = starts[block + 1] - starts[block];
            homes[block] = m > SMALL ? count++ : used;
            used += m > SMALL ? 0 : m * m;
        }
        if (inverses.length < used) {
            inverses = new double[used];
        }
        Arrays.fill(inverses, 0, used, 0);
        sign = 1;
        size = 1;
        exponent = 0;
        for (int block = 0; block < homes.length; block++) {
            int m = starts[block + 1] - starts[block];
            if (!(m > SMALL ? factorLarge(matrix, block, m) : invert(matrix, block, m))) {
                return false;
            }
        }
        return true;
    }

    private boolean factorLarge(ByRows matrix, int block, int m) {
        int first = starts[block];
        entries.clear();
        for (int i = 0; i < m; i++) {
            for (int k = matrix.starts[first + i]; k < matrix.starts[first + i + 1]; k++) {
                entries.add(i, matrix.columns[k] - first, matrix.values[k]);
            }
        }
        if (large.size() == homes[block]) {
            large.add(new SparseLu(SparseLu.Order.MINIMUM_DEGREE));
        }

        SparseLu lu = large.get(homes[block]);
        return lu.factor(entries, Vectors.ones(m)) && lu.smallestPivot() > SMALLEST_PIVOT;
    }

    /** By Gauss-Jordan elimination in place, with partial pivoting. */
    private boolean invert(ByRows matrix, int block, int m) {
        double[] a = inverses;
        int offset = homes[block];
        int first = starts[block];
        for (int i = 0; i < m; i++) {
            for (int k = matrix.starts[first + i]; k < matrix.starts[first + i + 1]; k++) {
                a[offset + i * m + matrix.columns[k] - first] += matrix.values[k];
            }
        }
        for (int k = 0; k < m; k++) {
            int best = k;
            for (int i = k + 1; i < m; i++) {
                best = Math.abs(a[offset + i * m + k]) > Math.abs(a[offset + best * m + k]) ? i : best;
            }
            swaps[k] = best;
            int pivotRow = offset + k * m;
            if (best != k) {
                swap(pivotRow, offset + best * m, 1, m);
            }
            double pivot = a[pivotRow + k];
            if (!(Math.abs(pivot) > SMALLEST_PIVOT)) {
                return false;
            }
            sign = (pivot < 0) == (best != k) ? sign : -sign;
            size *= Math.abs(pivot);
            a[pivotRow + k] = 1;
            double reciprocal = 1 / pivot;
            for (int j = 0; j < m; j++) {
                a[pivotRow + j] *= reciprocal;
            }
            for (int row = offset; row < offset + m * m; row += m) {
                double multiple = a[row + k];
                if (row != pivotRow && multiple != 0) {
                    a[row + k] = 0;
                    for (int j = 0; j < m; j++) {
                        a[row + j] -= multiple * a[pivotRow + j];
                    }
                }
            }
        }
        for (int k = m - 1; k >= 0; k--) {
            if (swaps[k] != k) {
                swap(offset + k, offset + swaps[k], m, m);
            }
        }
        exponent += Math.getExponent(size);
        size = Math.scalb(size, -Math.getExponent(size));
        return true;
    }

    private void swap(int one, int other, int stride, int count) {
        for (int k = 0; k < count * stride; k += stride) {
            double entry = inverses[one + k];
            inverses[one + k] = inverses[other + k];
            inverses[other + k] = entry;
        }
    }

    /** Overwrites x, which holds b, with the solution of {@code (D + lower) x = b} for a matrix below the blocks. */
    void solve(ByRows lower, double[] x) {
        for (int block = 0; block < homes.length; block++) {
            int first = starts[block];
            int m = starts[block + 1] - first;
            double[] right = m > SMALL ? new double[m] : work;
            for (int i = 0; i < m; i++) {
                right[i] = x[first + i] - lower.dot(first + i, x);
            }
            if (m > SMALL) {
                System.arraycopy(large.get(homes[block]).solve(right), 0, x, first, m);
                continue;
            }
            for (int i = 0, k = homes[block]; i < m; i++) {
                double sum = 0;
                for (int j = 0; j < m; j++) {
                    sum += inverses[k++] * right[j];
                }
                x[first + i] = sum;
            }
        }
    }

    SparseLu.Determinant determinant() {
        SparseLu.Determinant product = new SparseLu.Determinant(sign, Math.log(size) + exponent * Math.log(2), true);
        for (int block = 0; block < homes.length; block++) {
            if (starts[block + 1] - starts[block] > SMALL) {
                product = product.times(large.get(homes[block]).determinant());
            }
        }
        return product;
    }
}
