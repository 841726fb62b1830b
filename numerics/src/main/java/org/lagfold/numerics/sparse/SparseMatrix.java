package org.lagfold.numerics.sparse;

import java.util.Arrays;
import org.lagfold.api.continuation.MatrixSink;

/** A real matrix that is assembled entry by entry and can be cleared for reuse. Entries at one place add up. */
public final class SparseMatrix implements MatrixSink {
    private int[] rows = new int[64];
    private int[] columns = new int[64];
    private double[] values = new double[64];
    private int count;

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

    public void clear() {
        count = 0;
    }

    /** Overwrites y with {@code y + a A x}. */
    public void multiplyAdd(double a, double[] x, double[] y) {
        for (int k = 0; k < count; k++) {
            y[rows[k]] += a * values[k] * x[columns[k]];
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
