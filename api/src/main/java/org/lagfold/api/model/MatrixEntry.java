package org.lagfold.api.model;

/** One entry of a sparse matrix. Entries at the same place add up. */
public record MatrixEntry(int row, int column, double value) {}
