package org.lagfold.api.simulation;

import java.util.List;
import org.lagfold.api.model.MatrixEntry;

/** The equations {@code M x' = f(t, x)} within one step, with their past built in. An instance serves one thread. */
public interface Dynamics {
    int dimension();

    /** The non-zero entries of M, whose empty rows are the algebraic equations. */
    List<MatrixEntry> mass();

    /** Overwrites f, and returns whether a delay reached into the step under way. */
    boolean evaluate(double t, double[] x, double[] f);

    /** Gives the derivatives of f by the state at t and at the delayed times that lie in the step under way. */
    void differentiate(double t, double[] x, Couplings couplings);

    /** The size of an error of the state x, in units of what the tolerance allows. */
    double size(double[] error, double[] x);

    /** A typical size of each component. The array is shared, and must not be changed. */
    double[] scales();

    /** Receives derivatives; those at one place add up. */
    @FunctionalInterface
    interface Couplings {
        /** The derivative of a row of f by a component of {@code x(t - lag)}. */
        void add(double lag, int row, int column, double value);
    }
}
