package org.lagfold.api.analysis;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Plugin;
import org.lagfold.api.simulation.Parcel;
import org.lagfold.api.simulation.SweepExecutor;

/** The service for a {@code find} that is not a continuation, such as a simulation. Its id is that {@code find}. */
public interface Analysis extends Plugin {
    /**
     * The keys that it reads from a step, besides {@code find}, {@code from}, {@code near}, {@code set} and
     * {@code state}.
     */
    List<String> keys();

    /** Whether it ends with a {@link Motion}, so that other steps can start from the whole step. */
    default boolean leavesMotion() {
        return false;
    }

    /** Reads and checks a step without computing. Bad input is refused by throwing what {@link Key#error} gives. */
    Job plan(Setup setup);

    /** A checked step. It may run any number of times, so it holds nothing that changes. */
    @FunctionalInterface
    interface Job {
        /**
         * Computes, and stops if the thread is interrupted.
         *
         * @throws ComputationException if it cannot go on; what went to the output is kept
         */
        void run(Request request);

        /**
         * The job that {@link #run} hands to a {@link SweepExecutor}, made again in a process that opens the step's
         * parcel. Only an analysis that uses an executor needs this. A warning given there stays in that process's log,
         * so a row should put its remarks into its cells.
         */
        default IntFunction<SweepExecutor.Row> rows(Source source, NamedValues parameters, Context context) {
            throw new ComputationException(
                    ComputationException.Reason.PLUGIN,
                    "this analysis cannot compute its rows in another process. Use executor = \"threads\".");
        }
    }

    /**
     * One run of a step.
     *
     * @param parameters the values of all parameters, in the model's order
     * @param threads how many threads it may use; the results must not depend on that
     * @param parcel to be passed on to a {@link SweepExecutor}
     */
    record Request(
            String step,
            Source source,
            NamedValues parameters,
            int threads,
            Supplier<Parcel> parcel,
            Output output,
            Context context) {}
}
