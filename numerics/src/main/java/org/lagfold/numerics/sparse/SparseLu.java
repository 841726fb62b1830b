package org.lagfold.numerics.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lagfold.numerics.Vectors;

/**
 * The LU factors of one square sparse matrix after another.
 *
 * <p>Columns are scaled by the caller's typical sizes and rows to norm 1, so the pivots do not depend on units. The
 * fill-reducing order is kept while the size holds and the fill does not grow; a pattern that drifts, as when delayed
 * arguments move over a mesh, needs no new one. A singular matrix gets a tiny pivot in place of zero, so solving with
 * it is a step of inverse iteration.
 */
public final class SparseLu {
    private static final double FILL_GROWTH = 1.3;

    /** Pivoting is lax, which keeps the fill low, until the entries of some matrix grow by more than this. */
    private static final double LARGEST_GROWTH = 1e3;

    /** The order of the columns. */
    public enum Order {
        /** For general matrices. */
        MINIMUM_DEGREE,
        /** For matrices that are nearly triangular as they stand. */
        NATURAL
    }

    /** A determinant that cannot overflow. */
    public record Determinant(int sign, double logSize) {
        public double over(Determinant other) {
            return sign * other.sign * Math.exp(logSize - other.logSize);
        }
    }

    private final Order ordering;
    private Elimination elimination = new Elimination(0);
    private int[] order = new int[0];
    private int fillWhenOrdered;
    private Pivoting pivoting = Pivoting.LAX;
    private double[] rowScales = new double[0];
    private double[] columnScales = new double[0];

    public SparseLu(Order ordering) {
        this.ordering = ordering;
    }

    /**
     * Replaces the factors.
     *
     * @param scales a typical size of each unknown; their number is the matrix's size
     * @return false, and leaves the factors unusable, if an entry is not finite
     */
    public boolean factor(SparseMatrix matrix, double[] scales) {
        int size = scales.length;
        SparseMatrix.Compressed compressed = matrix.compress(size);
        columnScales = scales;
        equilibrate(compressed);
        if (!Vectors.finite(rowScales)) {
            return false;
        }
        boolean resized = size != order.length;
        if (resized) {
            elimination = new Elimination(size);
        }
        if (resized || !elimination.factor(compressed, order, pivoting, (int) (FILL_GROWTH * fillWhenOrdered))) {
            order = ordering == Order.NATURAL ? IntStream.range(0, size).toArray() : MinimumDegree.order(compressed);
            factorWhole(compressed);
        }
        while (elimination.growth() > LARGEST_GROWTH && pivoting.stricter().isPresent()) {
            pivoting = pivoting.stricter().orElseThrow();
            factorWhole(compressed);
        }
        return true;
    }

    private void factorWhole(SparseMatrix.Compressed matrix) {
        elimination.factor(matrix, order, pivoting, Integer.MAX_VALUE);
        fillWhenOrdered = elimination.fill();
    }

    private void equilibrate(SparseMatrix.Compressed matrix) {
        int size = columnScales.length;
        int[] rows = matrix.rows();
        double[] values = matrix.values();
        rowScales = new double[size];
        for (int j = 0; j < size; j++) {
            for (int k = matrix.starts()[j]; k < matrix.starts()[j + 1]; k++) {
                values[k] *= columnScales[j];
                rowScales[rows[k]] += Math.abs(values[k]);
            }
        }
        for (int i = 0; i < size; i++) {
            rowScales[i] = rowScales[i] == 0 ? 1 : rowScales[i];
        }
        for (int k = 0; k < matrix.starts()[size]; k++) {
            values[k] /= rowScales[rows[k]];
        }
    }

    /** The solution of {@code A x = b}. */
    public double[] solve(double[] b) {
        double[] scaled = new double[order.length];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = b[i] / rowScales[i];
        }
        double[] x = elimination.solve(scaled, order);
        for (int i = 0; i < x.length; i++) {
            x[i] *= columnScales[i];
        }
        return x;
    }

    /** The solution of {@code A^T x = b}. */
    public double[] solveTransposed(double[] b) {
        double[] x = elimination.solveTransposed(Vectors.product(b, columnScales), order);
        Arrays.setAll(x, i -> x[i] / rowScales[i]);
        return x;
    }

    /** The largest entry of a residual, each measured against its row of the scaled matrix. */
    public double residualSize(double[] b) {
        return Vectors.scaledMax(b, rowScales);
    }

    public Determinant determinant() {
        int sign = 1;
        double logSize = 0;
        int[] permutation = new int[order.length];
        for (int k = 0; k < order.length; k++) {
            sign = elimination.pivot(k) < 0 ? -sign : sign;
            logSize += Math.log(Math.abs(elimination.pivot(k)) * (rowScales[k] / columnScales[k]));
            permutation[order[k]] = elimination.pivotRow(k);
        }
        for (int i = 0; i < permutation.length; i++) {
            while (permutation[i] != i) {
                int target = permutation[i];
                permutation[i] = permutation[target];
                permutation[target] = target;
                sign = -sign;
            }
        }
        return new Determinant(sign, logSize);
    }

    /** The smallest pivot of the scaled matrix. Near rounding error, it shows that the matrix is singular. */
    public double smallestPivot() {
        return IntStream.range(0, order.length)
                .mapToDouble(k -> Math.abs(elimination.pivot(k)))
                .min()
                .orElse(1);
    }

    /** The number of entries in the factors. */
    public int fill() {
        return elimination.fill();
    }
}
