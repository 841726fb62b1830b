package org.lagfold.api.continuation;

/** A sparse matrix under assembly. Entries come in any order, and those at the same place add up. */
@FunctionalInterface
public interface MatrixSink {
    void add(int row, int column, double value);
}
