package org.lagfold.api.continuation;

/** A system {@code G(y) = 0} with a sparse Jacobian. Where G is undefined it is NaN. An instance serves one thread. */
public interface Equations {
    /** The length of y. */
    default int unknowns() {
        return scales().length;
    }

    /** The length of G. */
    int equations();

    /** A typical size of each unknown, so that no decision depends on units. The caller must not change the array. */
    double[] scales();

    /** Overwrites the first {@link #equations} entries of {@code g} with G(y). */
    void residual(double[] y, double[] g);

    /**
     * Does what {@link #residual} does, and adds the entries of G'(y) to the matrix. The default takes central
     * differences, which costs two residuals for each unknown and so suits small systems. Their error slows the
     * corrector a little, and does not move the solutions.
     */
    default void linearize(double[] y, double[] g, MatrixSink jacobian) {
        double[] moved = y.clone();
        double[] ahead = new double[equations()];
        for (int column = 0; column < y.length; column++) {
            double step = 4e-6 * scales()[column];
            moved[column] = y[column] + step;
            residual(moved, ahead);
            moved[column] = y[column] - step;
            residual(moved, g);
            moved[column] = y[column];
            for (int row = 0; row < ahead.length; row++) {
                if (ahead[row] != g[row]) {
                    jacobian.add(row, column, (ahead[row] - g[row]) / (2 * step));
                }
            }
        }
        residual(y, g);
    }
}
