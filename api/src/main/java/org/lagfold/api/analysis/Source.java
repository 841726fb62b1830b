package org.lagfold.api.analysis;

import java.util.Optional;
import org.lagfold.api.result.Point;

/** What an analysis starts from. */
public sealed interface Source {
    /** What the step itself says. */
    record Stated() implements Source {}

    /**
     * A point of a branch.
     *
     * @param movement present if its solution is stored in a moving frame
     */
    record Found(Point point, Optional<Movement> movement) implements Source {}

    /** Takes a state in a moving frame to the true one at a time. */
    @FunctionalInterface
    interface Movement {
        double[] at(double time, double[] state);
    }

    /** The end of another analysis. */
    record Continued(Motion motion) implements Source {}
}
