package org.lagfold.api.continuation;

/** A sparse matrix under assembly. Entries come in any order, and those at the same place add up. */
@FunctionalInterface
public interface MatrixSink {
    void add(int row, int column, double value);

    /**
     * A hint that makes large problems much faster: the first unknowns are values in time, and equation i determines
     * unknown i from those of its own stage and of earlier ones, as in an initial-value problem. A few entries may
     * break that rule, as where a period wraps round. A wrong hint costs only time.
     *
     * @param stages for each of those unknowns the number of its time step, from 0 and below their count; not changed
     *     later
     */
    default void inTimeOrder(int[] stages) {}
}
