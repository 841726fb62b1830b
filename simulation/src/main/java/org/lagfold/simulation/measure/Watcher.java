package org.lagfold.simulation.measure;

import org.lagfold.api.simulation.Piece;

/** Something that is measured along a flow. */
@FunctionalInterface
public interface Watcher {
    /** Looks at the step that was just taken: the piece, from its start up to a time. */
    void watch(Piece piece, double end);
}
