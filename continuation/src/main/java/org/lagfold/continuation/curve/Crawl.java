package org.lagfold.continuation.curve;

import java.util.ArrayDeque;
import java.util.Deque;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;

/**
 * Recognises a side of a branch that only feels its way through noise. On a smooth curve the step length settles,
 * however tight the turn. In noise, steps keep failing and get nowhere, and the side would go on until
 * {@code max-points}.
 */
final class Crawl {
    static final Event END = Event.end(EndReason.NO_CONVERGENCE)
            .with(
                    Event.NOTE,
                    "the steps keep failing and get nowhere; the solution may be too stiff, too flat or too near a singularity for this tolerance");

    private static final int STEPS = 100;
    private static final int MOST_FAILURES = 50;
    private static final double LEAST_WAY = 0.02;

    private record Step(double length, int failures) {}

    private final Deque<Step> recent = new ArrayDeque<>();
    private int failures;

    /** Takes a try that failed for the corrector or the geometry, or a step for which no mesh suffices. */
    void failed() {
        failures++;
    }

    void stepped(double length) {
        recent.add(new Step(length, failures));
        failures = 0;
        if (recent.size() > STEPS) {
            recent.remove();
        }
    }

    boolean isHopeless() {
        return recent.size() == STEPS
                && recent.stream().mapToInt(Step::failures).sum() >= MOST_FAILURES
                && recent.stream().mapToDouble(Step::length).sum() < LEAST_WAY;
    }
}
