package org.lagfold.api.model;

import java.util.List;

/**
 * The rotating frame that a model is written in. The equations keep their form under {@code exp(A angle)}, so every
 * solution comes with a circle of others, and a trivial eigenvalue. One parameter is the frame's speed. It is an
 * unknown, which a phase condition fixes.
 *
 * <p>The methods take any number of states, one after another.
 */
public interface Frame {
    /** The name of the parameter that is the speed. */
    String speed();

    /** A typical change of the speed, and a typical rate of the equations. */
    double rate();

    /** The matrix A. */
    List<MatrixEntry> generator();

    /** Each state times A. */
    double[] turning(double[] states);

    /** Each state times {@code exp(A angle)}. */
    double[] turned(double[] states, double angle);
}
