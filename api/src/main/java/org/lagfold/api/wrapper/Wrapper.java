package org.lagfold.api.wrapper;

import java.util.Optional;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Plugin;
import org.lagfold.api.analysis.Key;
import org.lagfold.api.analysis.Setup;
import org.lagfold.api.analysis.Source;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.result.Point;

/**
 * The service that changes how every defining system sees the equations, as a symmetry does. Its id is the table that
 * asks for it in a study, such as {@code symmetry.rotation}. Several wrap a system in the order of their ids, the first
 * innermost. Its options are keys of the steps.
 */
public interface Wrapper extends Plugin {
    /**
     * Reads that table for one step, without computing. Bad input is refused by throwing what {@link Key#error} gives.
     */
    Wrapping plan(Key table, Setup setup);

    /** A wrapper that has read its table. */
    interface Wrapping {
        /** Refuses, likewise, parameter values at which it does not apply. */
        void check(NamedValues parameters);

        /**
         * The system as the step sees it. Its points must have the parameters and variables of the model as written.
         */
        DefiningSystem wrap(DefiningSystem system);

        /** How a point that it has stored moves, if not as its solution says. */
        default Optional<Source.Movement> movement(Point point) {
            return Optional.empty();
        }
    }
}
