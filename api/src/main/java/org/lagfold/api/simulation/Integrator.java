package org.lagfold.api.simulation;

import org.lagfold.api.ComputationException;
import org.lagfold.api.Context;
import org.lagfold.api.Plugin;

/**
 * The service that takes single steps in time. Chosen by the key {@code integrator}. The caller keeps the past, chooses
 * the step sizes and ends steps at breakpoints, so an integrator sees smooth equations.
 */
public interface Integrator extends Plugin {
    /**
     * A stepper for one solution and one thread.
     *
     * @throws ComputationException if the method does not suit the equations
     */
    Stepper open(Request request);

    /**
     * What to integrate.
     *
     * @param context holds the values of the integrator's options
     */
    record Request(Dynamics equations, Context context) {}

    /** A method and its working storage. */
    interface Stepper {
        /** The degree of its dense output. Its error estimate is taken to be of one order more in the step size. */
        int degree();

        /**
         * Tries a step, of the start and length that the piece has.
         *
         * @param piece on entry a prediction whose value at the start is exact; on return the dense output. The
         *     equations read it where a delay is shorter than the step, so the method must iterate on it.
         * @return the {@link Dynamics#size} of the error; infinite or NaN if the step could not be taken
         */
        double attempt(Piece piece);

        /** The next attempt begins where the last one ended. */
        default void accept() {}

        /** The next attempt begins at a new state, or with changed equations. */
        default void restart() {}
    }
}
