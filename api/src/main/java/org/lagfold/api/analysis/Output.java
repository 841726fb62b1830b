package org.lagfold.api.analysis;

import java.util.List;
import org.lagfold.api.result.Value;

/** Where an analysis puts its results, as it gets them. It serves one thread at a time. */
public interface Output {
    /**
     * Begins a table. All of its rows go to a file, if the run has a folder: the first table's to {@code STEP.csv},
     * and any other's to {@code STEP.NAME.csv}.
     *
     * @param kept how many of the last rows also stay in memory, for plots and for the step's result
     */
    Rows table(String name, List<String> columns, int kept);

    /** Sets a field of the step in the summary; a dot in its name nests it. */
    void field(String name, Value value);

    /** Asks for a figure of the kept rows of a table. */
    void plot(Plot plot);

    /** Leaves the end of the solution for other steps. */
    void motion(Motion motion);

    /** Says how much is done, from 0 to 1, and hands all rows so far to the operating system. */
    void progress(double fraction);

    /** Where a long analysis keeps its finished pieces, in case its run is cut short. */
    default Journal journal() {
        return Journal.none();
    }

    /** The open end of a table. */
    interface Rows {
        /** Appends a copy of the values, in which NaN is an empty cell, and a remark of one line. */
        void add(double[] values, String note);

        default void add(double... values) {
            add(values, "");
        }
    }
}
