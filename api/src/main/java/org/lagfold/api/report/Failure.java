package org.lagfold.api.report;

/**
 * Why a step did not finish.
 *
 * @param reason a word for programs, such as {@code no-convergence}
 * @param message for the user: the step, the parameter values, what happened and what to try
 */
public record Failure(String reason, String message) {
    /** The reason of a step that was cancelled, or whose process was killed. */
    public static final String INTERRUPTED = "interrupted";
}
