package org.lagfold.api.simulation;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.lagfold.api.Context;
import org.lagfold.api.Plugin;
import org.lagfold.api.result.Value;

/**
 * The service that decides where the rows of a sweep are computed. Chosen by the key {@code executor}.
 *
 * <p>A row depends on nothing but the study, the step and its number, and its result is plain data. So a row can be
 * computed twice, or in another process that has opened the step's {@link Parcel}.
 */
public interface SweepExecutor extends Plugin {
    /**
     * Computes every row, and passes each on once, in any order but on the calling thread. Stops if interrupted, and
     * passes on a {@link org.lagfold.api.ComputationException} that a row throws.
     */
    void execute(Request request, Consumer<Row> finished);

    /**
     * What to compute.
     *
     * @param job gives the row of a number below {@code rows}; safe to call from several threads
     * @param parcel packs the same job for another process; throws a {@link org.lagfold.api.ComputationException} that
     *     tells the user why, if the study holds Java code
     * @param threads how many threads of this process it may use
     */
    record Request(
            String step, int rows, IntFunction<Row> job, Supplier<Parcel> parcel, int threads, Context context) {}

    /** The cells of one row, in order. */
    record Row(int number, List<Cell> cells) implements Serializable {
        public Row {
            cells = List.copyOf(cells);
        }
    }

    /**
     * One simulation.
     *
     * @param fields its measures, by their names in the summary
     * @param trace the values that it adds to an orbit diagram
     * @param note why it failed or needs care; empty as a rule
     */
    record Cell(Map<String, Value> fields, List<Double> trace, String note) implements Serializable {
        public Cell {
            fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
            trace = List.copyOf(trace);
        }
    }
}
