package org.lagfold.study;

/**
 * How to run a study. Neither setting changes the results.
 *
 * @param threads how many independent steps may run at once, and how many rows of a sweep
 */
public record RunOptions(int threads, Progress progress) {
    public RunOptions {
        if (threads < 1) {
            throw new IllegalArgumentException("a run needs at least one thread, not " + threads);
        }
    }

    /** A thread for each core, and no reports of progress. */
    public static RunOptions defaults() {
        return new RunOptions(Runtime.getRuntime().availableProcessors(), update -> {});
    }

    public RunOptions withThreads(int count) {
        return new RunOptions(count, progress);
    }

    public RunOptions withProgress(Progress listener) {
        return new RunOptions(threads, listener);
    }
}
