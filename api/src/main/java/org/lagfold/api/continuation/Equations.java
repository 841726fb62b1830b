package org.lagfold.api.continuation;

/** A system {@code G(y) = 0} with a sparse Jacobian. Where G is undefined it is NaN. An instance serves one thread. */
public interface Equations {
    int unknowns();

    int equations();

    /** A typical size of each unknown, so that no decision depends on units. The caller must not change the array. */
    double[] scales();

    /** Overwrites the first {@link #equations} entries of {@code g} with G(y). */
    void residual(double[] y, double[] g);

    /** Does what {@link #residual} does, and adds the entries of G'(y) to the matrix. */
    void linearize(double[] y, double[] g, MatrixSink jacobian);
}
