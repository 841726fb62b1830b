package org.lagfold.continuation.curve;

import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.numerics.Vectors;

/** Keeps steps from ending next to a singular point that a monitor foresees, where no corrector converges. */
final class Leap {
    private static final double PROBE = 1e-6;

    private Leap() {}

    /** The length to try: twice the way to the point if that is within reach, or half of it if it nearly is. */
    static double past(Head head, double length) {
        double[] y = head.node().y();
        for (ZeroProblem.Monitor monitor : head.chart().problem().monitors()) {
            if (monitor.singular() && !head.node().isSingular()) {
                double here = monitor.function().apply(y).value();
                double[] probe = Vectors.plus(y, PROBE, head.node().tangent());
                double way =
                        PROBE * here / (here - monitor.function().apply(probe).value());
                if (way > 0 && way < 1.6 * length) {
                    return way < 0.8 * length ? 2 * way : way / 2;
                }
            }
        }
        return length;
    }
}
