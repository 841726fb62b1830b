package org.lagfold.simulation.integrator;

import java.util.Arrays;
import org.lagfold.numerics.sparse.SparseLu;
import org.lagfold.numerics.sparse.SparseMatrix;

/**
 * A square matrix that is assembled and factored at every step: in place if it is small, and as a sparse one if not.
 */
public final class LinearSystem {
    private static final int LARGEST_DENSE = 64;

    private final int size;
    private final boolean dense;
    private final double[][] rows;
    private final int[] pivots;
    private final double[] norms;
    private final double[] columnScales;
    private final SparseMatrix sparse = new SparseMatrix();
    private final SparseLu factors = new SparseLu(SparseLu.Order.MINIMUM_DEGREE);

    public LinearSystem(int size) {
        this.size = size;
        dense = size <= LARGEST_DENSE;
        rows = new double[dense ? size : 0][size];
        pivots = new int[size];
        norms = new double[size];
        columnScales = new double[size];
    }

    public void clear() {
        sparse.clear();
        for (double[] row : rows) {
            Arrays.fill(row, 0);
        }
    }

    public void add(int row, int column, double value) {
        if (dense) {
            rows[row][column] += value;
        } else {
            sparse.add(row, column, value);
        }
    }

    /**
     * Factors the matrix, with pivots that do not depend on units, and returns whether that succeeded.
     *
     * @param scales the typical sizes of the unknowns, which repeat if there are fewer
     */
    public boolean factor(double[] scales) {
        for (int j = 0; j < size; j++) {
            columnScales[j] = scales[j % scales.length];
        }
        if (!dense) {
            return factors.factor(sparse, columnScales);
        }
        for (int i = 0; i < size; i++) {
            norms[i] = 0;
            for (int j = 0; j < size; j++) {
                norms[i] += Math.abs(rows[i][j]) * columnScales[j];
            }
        }
        for (int k = 0; k < size; k++) {
            double[] pivot = choosePivot(k);
            if (pivot[k] == 0 || !Double.isFinite(pivot[k])) {
                return false;
            }
            for (int i = k + 1; i < size; i++) {
                double[] row = rows[i];
                row[k] /= pivot[k];
                for (int j = k + 1; row[k] != 0 && j < size; j++) {
                    row[j] -= row[k] * pivot[j];
                }
            }
        }
        return true;
    }

    private double[] choosePivot(int k) {
        int best = k;
        for (int i = k + 1; i < size; i++) {
            if (Math.abs(rows[i][k]) / norms[i] > Math.abs(rows[best][k]) / norms[best]) {
                best = i;
            }
        }
        double[] pivot = rows[best];
        rows[best] = rows[k];
        rows[k] = pivot;
        norms[best] = norms[k];
        pivots[k] = best;
        return pivot;
    }

    /** Overwrites a right-hand side with the solution. */
    public void solve(double[] b) {
        if (!dense) {
            System.arraycopy(factors.solve(b), 0, b, 0, size);
            return;
        }
        for (int i = 0; i < size; i++) {
            double sum = b[pivots[i]];
            b[pivots[i]] = b[i];
            for (int j = 0; j < i; j++) {
                sum -= rows[i][j] * b[j];
            }
            b[i] = sum;
        }
        for (int i = size - 1; i >= 0; i--) {
            for (int j = i + 1; j < size; j++) {
                b[i] -= rows[i][j] * b[j];
            }
            b[i] /= rows[i][i];
        }
    }
}
