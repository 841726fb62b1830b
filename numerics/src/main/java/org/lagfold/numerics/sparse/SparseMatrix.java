package org.lagfold.numerics.sparse;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.lagfold.api.continuation.MatrixSink;

/** A real matrix that is assembled entry by entry and can be cleared for reuse. Entries at one place add up. */
public final class SparseMatrix implements MatrixSink {
    private int[] rows = new int[64];
    private int[] columns = new int[64];
    private double[] values = new double[64];
    private int count;
    private int[] stages = new int[0];

    /** The matrix by columns, each place once. */
    record Compressed(int[] starts, int[] rows, double[] values) {}

    /** A matrix of zeros. */
    public SparseMatrix() {}

    @Override
    public void add(int row, int column, double value) {
        if (count == rows.length) {
            rows = Arrays.copyOf(rows, 2 * count);
            columns = Arrays.copyOf(columns, 2 * count);
            values = Arrays.copyOf(values, 2 * count);
        }
        rows[count] = row;
        columns[count] = column;
        values[count++] = value;
    }

    @Override
    public void inTimeOrder(int[] given) {
        stages = given;
    }

    public void clear() {
        count = 0;
        stages = new int[0];
    }

    /** Moves each entry to another column. */
    public void renumberColumns(IntUnaryOperator number) {
        for (int k = 0; k < count; k++) {
            columns[k] = number.applyAsInt(columns[k]);
        }
    }

    /** Empty without a hint. */
    int[] stages() {
        return stages;
    }

    // The entries, in storage that may be longer than their count.

    int count() {
        return count;
    }

    int[] rows() {
        return rows;
    }

    int[] columns() {
        return columns;
    }

    double[] values() {
        return values;
    }

    /** Overwrites y with {@code y + a A x}. */
    public void multiplyAdd(double a, double[] x, double[] y) {
        // As a rule a row's entries come together.
        for (int k = 0; k < count; ) {
            int row = rows[k];
            double sum = 0;
            for (; k < count && rows[k] == row; k++) {
                sum += values[k] * x[columns[k]];
            }
            y[row] += a * sum;
        }
    }

    Compressed compress(int size) {
        int[] starts = new int[size + 1];
        for (int k = 0; k < count; k++) {
            starts[columns[k] + 1]++;
        }
        for (int j = 0; j < size; j++) {
            starts[j + 1] += starts[j];
        }
        int[] next = Arrays.copyOf(starts, size);
        int[] index = new int[count];
        double[] value = new double[count];
        for (int k = 0; k < count; k++) {
            int place = next[columns[k]]++;
            index[place] = rows[k];
            value[place] = values[k];
        }
        int[] seenAt = new int[size];
        Arrays.fill(seenAt, -1);
        int kept = 0;
        for (int j = 0; j < size; j++) {
            int from = starts[j];
            starts[j] = kept;
            for (int k = from; k < next[j]; k++) {
                if (seenAt[index[k]] >= starts[j]) {
                    value[seenAt[index[k]]] += value[k];
                } else {
                    seenAt[index[k]] = kept;
                    index[kept] = index[k];
                    value[kept++] = value[k];
                }
            }
        }
        starts[size] = kept;
        return new Compressed(starts, index, value);
    }
}
