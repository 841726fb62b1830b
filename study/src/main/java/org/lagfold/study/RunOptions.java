package org.lagfold.study;

import java.util.function.BooleanSupplier;

/** How to run a study. No setting changes the results of a step that is allowed to end. Immutable. */
public final class RunOptions {
    private final int threads;
    private final Progress progress;
    private final BooleanSupplier cancelled;
    private final boolean resumes;

    private RunOptions(int threads, Progress progress, BooleanSupplier cancelled, boolean resumes) {
        this.threads = threads;
        this.progress = progress;
        this.cancelled = cancelled;
        this.resumes = resumes;
    }

    /** A thread for each core, no reports of progress, and every step computed. */
    public static RunOptions defaults() {
        return new RunOptions(Runtime.getRuntime().availableProcessors(), update -> {}, () -> false, false);
    }

    /** How many independent steps may run at once, and how many rows of each sweep or branches of each diagram. */
    public RunOptions withThreads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("a run needs at least one thread, not " + count);
        }
        return new RunOptions(count, progress, cancelled, resumes);
    }

    public RunOptions withProgress(Progress listener) {
        return new RunOptions(threads, listener, cancelled, resumes);
    }

    /**
     * Ends the run early, with the results so far, once the condition holds. It is asked after each point and about 20
     * times a second, from several threads.
     */
    public RunOptions withCancellation(BooleanSupplier condition) {
        return new RunOptions(threads, progress, condition, resumes);
    }

    /**
     * In a run into a folder, keeps what has been finished there and is still asked for unchanged: whole steps, and the
     * branches of a diagram and the rows of a sweep that was cut short.
     */
    public RunOptions resuming() {
        return new RunOptions(threads, progress, cancelled, true);
    }

    public int threads() {
        return threads;
    }

    Progress progress() {
        return progress;
    }

    boolean cancelled() {
        return cancelled.getAsBoolean();
    }

    boolean resumes() {
        return resumes;
    }
}
