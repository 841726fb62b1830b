package org.lagfold.numerics.sparse;

import java.util.Arrays;

/**
 * A sparse matrix by rows, as reusable storage. Its entries are first counted and then put; those at one place stay
 * apart.
 */
final class ByRows {
    int[] starts = new int[0];
    int[] columns = new int[0];
    double[] values = new double[0];

    void clear(int size) {
        if (starts.length != size + 2) {
            starts = new int[size + 2];
        }
        Arrays.fill(starts, 0);
    }

    void count(int row) {
        starts[row + 2]++;
    }

    /** Ends the counting. */
    void reserve() {
        for (int i = 2; i < starts.length; i++) {
            starts[i] += starts[i - 1];
        }
        int count = starts[starts.length - 1];
        if (columns.length < count) {
            columns = new int[count + count / 8];
            values = new double[columns.length];
        }
    }

    void put(int row, int column, double value) {
        int k = starts[row + 1]++;
        columns[k] = column;
        values[k] = value;
    }

    /** A row times a vector. */
    double dot(int row, double[] x) {
        double sum = 0;
        for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
            sum += values[k] * x[columns[k]];
        }
        return sum;
    }
}
