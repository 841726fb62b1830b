package org.lagfold.api.analysis;

import java.util.List;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Plugin;

/** The service for a {@code find} that is not a continuation, such as a simulation. Its id is that {@code find}. */
public interface Analysis extends Plugin {
    /** The keys that it reads from a step, besides {@code find}, {@code from}, {@code near}, {@code set} and {@code state}. */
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
    }

    /**
     * One run of a step.
     *
     * @param parameters the values of all parameters, in the model's order
     * @param threads how many threads it may use; the results must not depend on that
     */
    record Request(String step, Source source, NamedValues parameters, int threads, Output output, Context context) {}
}
