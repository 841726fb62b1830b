package org.lagfold.api.analysis;

import org.lagfold.api.result.Point;

/** What an analysis starts from. */
public sealed interface Source {
    /** What the step itself says. */
    record Stated() implements Source {}

    /** A point of a branch. */
    record Found(Point point) implements Source {}

    /** The end of another analysis. */
    record Continued(Motion motion) implements Source {}
}
