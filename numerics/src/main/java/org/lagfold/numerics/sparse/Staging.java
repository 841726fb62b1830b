package org.lagfold.numerics.sparse;

import java.util.Arrays;

/**
 * An order of the unknowns by stage, and within a stage by the blocks that are coupled there. Those without a stage
 * stay last, each a block by itself.
 *
 * @param place where each unknown, and its equation, stands in this order
 * @param starts the first place of each block, and then the size
 * @param blockOf the block at each place
 */
record Staging(int[] place, int[] starts, int[] blockOf) {
    static Staging of(SparseMatrix matrix, int size) {
        int[] stages = matrix.stages();
        int core = stages.length;
        int[] leader = leaders(matrix);
        int[] members = new int[core];
        int[] inStage = new int[core + 1];
        for (int i = 0; i < core; i++) {
            inStage[stages[i] + 1] += members[leader[i]]++ == 0 ? 1 : 0;
        }
        for (int stage = 0; stage < core; stage++) {
            inStage[stage + 1] += inStage[stage];
        }
        int[] starts = new int[inStage[core] + size - core + 1];
        Arrays.fill(starts, 1, starts.length, 1);
        int[] number = new int[core];
        for (int i = 0; i < core; i++) {
            if (leader[i] == i) {
                number[i] = inStage[stages[i]]++;
                starts[number[i] + 1] = members[i];
            }
        }
        int[] blockOf = new int[size];
        for (int block = 0; block + 1 < starts.length; block++) {
            starts[block + 1] += starts[block];
            Arrays.fill(blockOf, starts[block], starts[block + 1], block);
        }
        int[] place = new int[size];
        for (int i = size - 1; i >= 0; i--) {
            place[i] = i < core ? starts[number[leader[i]]] + --members[leader[i]] : i;
        }
        return new Staging(place, starts, blockOf);
    }

    /** For each unknown, the first of those that it is coupled with in its stage, by union and find. */
    private static int[] leaders(SparseMatrix matrix) {
        int[] stages = matrix.stages();
        int[] leader = new int[stages.length];
        Arrays.setAll(leader, i -> i);
        int[] rows = matrix.rows();
        int[] columns = matrix.columns();
        for (int k = 0; k < matrix.count(); k++) {
            int row = rows[k];
            int column = columns[k];
            if (row < stages.length
                    && column < stages.length
                    && stages[row] == stages[column]
                    && leader[row] != leader[column]) {
                int a = root(leader, row);
                int b = root(leader, column);
                leader[Math.max(a, b)] = Math.min(a, b);
                leader[row] = Math.min(a, b);
                leader[column] = Math.min(a, b);
            }
        }
        for (int i = 0; i < leader.length; i++) {
            leader[i] = leader[leader[i]];
        }
        return leader;
    }

    private static int root(int[] leader, int member) {
        int i = member;
        while (leader[i] != i) {
            i = leader[i];
        }
        return i;
    }
}
