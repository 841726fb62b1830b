package org.lagfold.api.continuation;

import org.lagfold.api.Complex;
import org.lagfold.api.stability.Spectrum;

/** What a continuation can notice on any curve. The defining system knows which bifurcation it is. */
public sealed interface Singularity {
    /** The first free parameter turns round at a regular point of the curve. */
    record Turning() implements Singularity {}

    /** The Jacobian loses rank: other curves of solutions pass through the point. */
    record Branching() implements Singularity {}

    /**
     * An eigenvalue crosses the critical line away from {@link Spectrum.Kind#neutral}.
     *
     * @param value of a complex pair, the upper member
     */
    record Crossing(Complex value) implements Singularity {}
}
