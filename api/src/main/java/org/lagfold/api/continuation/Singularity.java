package org.lagfold.api.continuation;

import org.lagfold.api.Complex;
import org.lagfold.api.stability.Spectrum;

/** What a continuation can notice on any curve. The defining system knows which bifurcation it is. */
public sealed interface Singularity {
    /** The first free parameter turns round at a regular point of the curve. */
    record Turning() implements Singularity {}

    /**
     * The Jacobian loses rank, or a real eigenvalue passes {@link Spectrum.Kind#neutral} without a turn.
     *
     * @param neutral whether such an eigenvalue is known to be there
     * @param tangent the direction of the curve
     */
    record Branching(boolean neutral, double[] tangent) implements Singularity {}

    /**
     * An eigenvalue crosses the critical line away from {@link Spectrum.Kind#neutral}.
     *
     * @param value of a complex pair, the upper member
     */
    record Crossing(Complex value) implements Singularity {}
}
