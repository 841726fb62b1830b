package org.lagfold.api.normalform;

import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.lagfold.api.NamedValues;

/** An approximate solution near a bifurcation. */
public sealed interface Prediction {
    NamedValues parameters();

    /** An equilibrium. */
    record Steady(NamedValues parameters, NamedValues state) implements Prediction {}

    /**
     * A periodic orbit.
     *
     * @param profile the state as a function of time
     * @param modulation at a torus point, the frequency of the second oscillation
     */
    record Periodic(NamedValues parameters, DoubleFunction<double[]> profile, double period, OptionalDouble modulation)
            implements Prediction {}

    /**
     * A homoclinic orbit.
     *
     * @param profile the state as a function of time, farthest from the saddle at 0
     * @param rate about how fast it nears the saddle, in either direction of time
     */
    record Homoclinic(NamedValues parameters, DoubleFunction<double[]> profile, NamedValues saddle, double rate)
            implements Prediction {}
}
