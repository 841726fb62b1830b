package org.lagfold.numerics.dense;

import java.util.Arrays;
import org.lagfold.api.Complex;
import org.lagfold.numerics.Permutations;

/**
 * A complex matrix function and its derivative at one point, as reusable storage for their {@link LogDeterminant}.
 *
 * <p>The derivative is carried through Gaussian elimination with partial pivoting, which triples its cost but keeps its
 * sparsity; the trace of {@code A^-1 A'} would always cost O(n^3). Only entries that were written are visited, so a
 * ring or a chain costs O(n).
 */
public final class MatrixJet {
    private final int n;

    /** For each row and column, the real and imaginary parts of the entry and then of its derivative. */
    private final double[][] rows;

    // Where the entries are: for each row its columns, and for each column its rows.
    private final int[][] columnsOf;
    private final int[][] rowsOf;
    private final int[] inRow;
    private final int[] inColumn;
    private final boolean[][] written;

    private final int[] pivotRows;
    private final boolean[] done;

    public MatrixJet(int size) {
        n = size;
        rows = new double[n][4 * n];
        columnsOf = new int[n][n];
        rowsOf = new int[n][n];
        inRow = new int[n];
        inColumn = new int[n];
        written = new boolean[n][n];
        pivotRows = new int[n];
        done = new boolean[n];
    }

    /** Adds a times a value and its derivative to an entry. */
    public void add(int row, int column, double a, Complex value, Complex slope) {
        open(row, column);
        double[] entries = rows[row];
        entries[4 * column] += a * value.re();
        entries[4 * column + 1] += a * value.im();
        entries[4 * column + 2] += a * slope.re();
        entries[4 * column + 3] += a * slope.im();
    }

    private void open(int row, int column) {
        if (!written[row][column]) {
            written[row][column] = true;
            columnsOf[row][inRow[row]++] = column;
            rowsOf[column][inColumn[column]++] = row;
        }
    }

    /** Leaves a matrix of zeros. */
    public LogDeterminant logDeterminant() {
        LogDeterminant result = eliminate();
        for (int i = 0; i < n; i++) {
            for (int e = 0; e < inRow[i]; e++) {
                int j = columnsOf[i][e];
                written[i][j] = false;
                for (int part = 0; part < 4; part++) {
                    rows[i][4 * j + part] = 0;
                }
            }
        }
        Arrays.fill(inRow, 0);
        Arrays.fill(inColumn, 0);
        Arrays.fill(done, false);
        return result;
    }

    private LogDeterminant eliminate() {
        double productRe = 1;
        double productIm = 0;
        double logSize = 0;
        double sumRe = 0;
        double sumIm = 0;
        for (int k = 0; k < n; k++) {
            int pivot = choose(k);
            if (pivot < 0) {
                return new LogDeterminant(new Complex(Double.NEGATIVE_INFINITY, 0), Complex.ZERO);
            }
            pivotRows[k] = pivot;
            done[pivot] = true;
            double[] row = rows[pivot];
            // Scaled, so that neither the square nor the product can overflow.
            double size = Math.abs(row[4 * k]) + Math.abs(row[4 * k + 1]);
            double scale = size > 1e-50 && size < 1e50 ? 1 : size;
            double re = row[4 * k] / scale;
            double im = row[4 * k + 1] / scale;
            double perSquare = 1 / (re * re + im * im) / scale;
            double inverseRe = re * perSquare;
            double inverseIm = -im * perSquare;
            sumRe += row[4 * k + 2] * inverseRe - row[4 * k + 3] * inverseIm;
            sumIm += row[4 * k + 2] * inverseIm + row[4 * k + 3] * inverseRe;
            double next = productRe * re - productIm * im;
            productIm = productRe * im + productIm * re;
            productRe = next;
            double grown = Math.abs(productRe) + Math.abs(productIm);
            if (scale != 1 || grown < 1e-100 || grown > 1e100) {
                logSize += Math.log(scale) + Math.log(grown);
                productRe /= grown;
                productIm /= grown;
            }
            for (int e = 0; e < inColumn[k]; e++) {
                if (!done[rowsOf[k][e]]) {
                    subtract(rowsOf[k][e], pivot, k, inverseRe, inverseIm);
                }
            }
        }
        Complex product = new Complex(productRe, productIm).times(Permutations.sort(pivotRows));
        return new LogDeterminant(
                new Complex(logSize + Math.log(product.abs()), product.arg()), new Complex(sumRe, sumIm));
    }

    /** The row of a column's largest entry, or -1 if all are zero. */
    private int choose(int k) {
        int best = -1;
        double largest = 0;
        for (int e = 0; e < inColumn[k]; e++) {
            int i = rowsOf[k][e];
            double size = Math.abs(rows[i][4 * k]) + Math.abs(rows[i][4 * k + 1]);
            if (!done[i] && !(size <= largest)) {
                best = i;
                largest = size;
            }
        }
        return best;
    }

    /** Clears column k in row i, by a multiple m of the pivot row that has the derivative d. */
    private void subtract(int i, int pivot, int k, double inverseRe, double inverseIm) {
        double[] to = rows[i];
        double[] from = rows[pivot];
        int at = 4 * k;
        double mRe = to[at] * inverseRe - to[at + 1] * inverseIm;
        double mIm = to[at] * inverseIm + to[at + 1] * inverseRe;
        double restRe = to[at + 2] - (mRe * from[at + 2] - mIm * from[at + 3]);
        double restIm = to[at + 3] - (mRe * from[at + 3] + mIm * from[at + 2]);
        double dRe = restRe * inverseRe - restIm * inverseIm;
        double dIm = restRe * inverseIm + restIm * inverseRe;
        for (int e = 0; e < inRow[pivot]; e++) {
            int column = columnsOf[pivot][e];
            if (column > k) {
                open(i, column);
                int j = 4 * column;
                to[j] -= mRe * from[j] - mIm * from[j + 1];
                to[j + 1] -= mRe * from[j + 1] + mIm * from[j];
                to[j + 2] -= mRe * from[j + 2] - mIm * from[j + 3] + dRe * from[j] - dIm * from[j + 1];
                to[j + 3] -= mRe * from[j + 3] + mIm * from[j + 2] + dRe * from[j + 1] + dIm * from[j];
            }
        }
    }
}
