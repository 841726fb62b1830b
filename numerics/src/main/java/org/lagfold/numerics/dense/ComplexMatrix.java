package org.lagfold.numerics.dense;

import org.lagfold.api.Complex;

/** A square complex matrix under assembly. EJML's complex module cannot share a module path with its real one. */
final class ComplexMatrix {
    final double[][] re;
    final double[][] im;

    ComplexMatrix(int size) {
        re = new double[size][size];
        im = new double[size][size];
    }

    int size() {
        return re.length;
    }

    /** Adds {@code a z} to an entry. */
    void add(int row, int column, double a, Complex z) {
        re[row][column] += a * z.re();
        im[row][column] += a * z.im();
    }

    Complex get(int row, int column) {
        return new Complex(re[row][column], im[row][column]);
    }

    boolean isZero(int row, int column) {
        return re[row][column] == 0 && im[row][column] == 0;
    }

    /** The row, from the diagonal down, that holds a column's largest entry. */
    int pivotRow(int column) {
        int best = column;
        double largest = 0;
        for (int i = column; i < re.length; i++) {
            double size = Math.abs(re[i][column]) + Math.abs(im[i][column]);
            if (size > largest) {
                best = i;
                largest = size;
            }
        }
        return best;
    }

    void swapRows(int i, int j) {
        double[] row = re[i];
        re[i] = re[j];
        re[j] = row;
        row = im[i];
        im[i] = im[j];
        im[j] = row;
    }

    /** Subtracts z times row k from row i, to the right of column k. */
    void subtractRow(int i, Complex z, int k) {
        double[] toRe = re[i];
        double[] toIm = im[i];
        double[] fromRe = re[k];
        double[] fromIm = im[k];
        for (int j = k + 1; j < toRe.length; j++) {
            toRe[j] -= z.re() * fromRe[j] - z.im() * fromIm[j];
            toIm[j] -= z.re() * fromIm[j] + z.im() * fromRe[j];
        }
    }
}
