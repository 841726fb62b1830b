package org.lagfold.continuation.curve;

import org.lagfold.api.stability.Spectrum;

/**
 * The length of the next step, in scaled unknowns. It follows two errors of the last step: the angle through which the
 * tangent turned, which is of first order in the length, and the risk of a hidden crossing, which is of second order
 * (Allgower and Georg, 1990, chapter 6).
 */
final class StepSizeControl {
    /** Short, because nothing is known yet of how fast the eigenvalues move. */
    static final double FIRST = 2e-3;

    private static final double LONGEST = 0.15;

    /** A step keeps this far below its limit, which is only known to first order. */
    private static final double BELOW_LIMIT = 0.99;

    /** One step in so many is held to the golden section of its limit. */
    private static final int RHYTHM = 4;

    private static final double GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;

    /** A step this short is taken even round a corner, or with eigenvalues that jump. */
    private static final double FORCED = 1e-9;

    /** Below this, a step is lost in the corrector's rounding errors. */
    static final double SHORTEST = 1e-11;

    /** In radians; a step that turns further is rejected. */
    static final double LARGEST_ANGLE = 0.35;

    static final double AIMED_ANGLE = 0.14;

    /** A step whose risk exceeds 1 is rejected. */
    private static final double AIMED_RISK = 0.7;

    private static final double MOST_GROWTH = 2;

    private static final double MOST_REDUCTION = 0.5;

    /** Not a half: two such steps would land on the place that was just rejected. */
    private static final double AFTER_REJECTION = 0.58;

    private double length;
    private boolean rejected;

    StepSizeControl(double first) {
        length = first;
    }

    /**
     * The longest that a step of this number may be, given the user's limit. A root can circle many times as a delay
     * grows while its equilibrium stands still, and equal steps could meet it at the same phase each time.
     */
    static double longest(double limit, int number, Spectrum.Kind kind) {
        return Math.min(LONGEST, limit)
                * (kind == Spectrum.Kind.ROOTS && number % RHYTHM == RHYTHM - 1 ? GOLDEN_SECTION : BELOW_LIMIT);
    }

    double length() {
        return length;
    }

    /** Sets the length of the first try from a point. */
    void begin(double planned) {
        length = planned;
        rejected = false;
    }

    /** Whether no step from this point has been rejected yet. */
    boolean isFirstTry() {
        return !rejected;
    }

    boolean isForced() {
        return length < FORCED;
    }

    /** Shortens the step, and returns whether one is left to try. */
    boolean reject() {
        rejected = true;
        length *= AFTER_REJECTION;
        return length >= SHORTEST;
    }

    void accept(double angle, double risk) {
        double byCurvature = Math.max(MOST_REDUCTION, AIMED_ANGLE / angle);
        // The eigenvalues only hold the length back: shrinking it ahead of a pitchfork would never get there.
        double byEigenvalues = Math.max(1, Math.sqrt(AIMED_RISK / risk));
        length *= Math.min(rejected ? 1 : MOST_GROWTH, Math.min(byCurvature, byEigenvalues));
        length = Math.max(length, MOST_GROWTH * SHORTEST);
    }
}
