package org.lagfold.api.model;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Where a matrix may be non-zero, row by row with ascending columns. Entries are numbered in that order. */
public final class Sparsity {
    private final int[] starts;
    private final int[] columns;

    /** Takes the columns of each row, in any order; repeats are dropped. */
    public Sparsity(int[][] rows) {
        int[][] sorted = Arrays.stream(rows)
                .map(row -> IntStream.of(row).sorted().distinct().toArray())
                .toArray(int[][]::new);
        starts = new int[rows.length + 1];
        for (int i = 0; i < rows.length; i++) {
            starts[i + 1] = starts[i] + sorted[i].length;
        }
        columns = Arrays.stream(sorted).flatMapToInt(IntStream::of).toArray();
    }

    public int rows() {
        return starts.length - 1;
    }

    public int entries() {
        return columns.length;
    }

    /** The number of a row's first entry. */
    public int start(int row) {
        return starts[row];
    }

    /** One past the number of a row's last entry. */
    public int end(int row) {
        return starts[row + 1];
    }

    public int column(int entry) {
        return columns[entry];
    }
}
