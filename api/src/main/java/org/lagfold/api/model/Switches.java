package org.lagfold.api.model;

import java.util.List;

/**
 * The places where a model is not smooth. Each switch has a level, a function of the arguments, and a mode, which is
 * the sign or the floor of the level. While the modes are held, the model is smooth.
 */
public interface Switches {
    /** What a switch does. */
    enum Kind {
        /** The equations jump where the level changes sign. */
        JUMP,
        /** They have a kink there. */
        KINK,
        /** They jump where the level is a whole number. */
        STAIRS;

        public double mode(double level) {
            return this == STAIRS ? Math.floor(level) : Math.signum(level);
        }
    }

    /** The switches; a level reads only the modes of earlier ones. */
    List<Kind> kinds();

    /** Whether a switch's level reads the state. */
    boolean readsState(int k);

    // These read an array that holds the model's arguments and then the modes.

    /** Overwrites the first entries of {@code levels} with each switch's level. */
    void levels(double[] arguments, double[] levels);

    /** As {@link Model#delay}, with the modes held. */
    double delay(int j, double[] arguments);

    /** As {@link Model#evaluate}, with the modes held. */
    void evaluate(double[] arguments, double[] f);

    /** As {@link Model#differentiate}, with the modes held. */
    void differentiate(double[] arguments, double[] derivatives);
}
