package org.lagfold.continuation.curve;

/**
 * Bounds the work that one side of a branch may waste. Each try that fails is paid from a reserve, and only arclength
 * refills that. On a smooth curve the step length settles, however tight the turn, so the reserve lasts. In noise, or on
 * the way into a singularity, steps keep failing and get nowhere. It counts operations and not time, so results can be
 * reproduced.
 */
final class WorkBudget {
    /** Enough for a corner, where some 35 failures take the longest step down to a forced one. */
    private static final double RESERVE = 100;

    /** A branch may go on for ever with one failure in this much arclength. */
    private static final double LENGTH_PER_FAILURE = 4e-4;

    private double left = RESERVE;

    /** Takes a try that failed for the corrector or the geometry, or a step for which no mesh suffices. */
    void charge() {
        left--;
    }

    void credit(double arclength) {
        left = Math.min(RESERVE, left + arclength / LENGTH_PER_FAILURE);
    }

    boolean isSpent() {
        return left <= 0;
    }
}
