package org.lagfold.study;

import java.util.List;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.result.Point;

/** Watches a run. Calls come from the steps' threads, but one at a time. An exception from one ends the run. */
@FunctionalInterface
public interface Progress {
    /** A step has found a point. */
    void found(Update update);

    /** A step that is not a continuation has done this part of its work, from 0 to 1. */
    default void advanced(String step, double fraction) {}

    /** A step says that a result needs care. */
    default void warned(String step, String warning) {}

    /** A step has completed or failed. */
    default void finished(StepResult step) {}

    /** A step is taken from the run that this one resumes. */
    default void kept(StepResult step) {
        finished(step);
    }

    /**
     * A step's newest point.
     *
     * @param steps the number of continuation steps so far
     */
    record Update(String step, List<FreeParameter> vary, int steps, Point point) {}
}
