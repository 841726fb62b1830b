package org.lagfold.api.stability;

import java.util.List;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Sparsity;

/**
 * The equation {@code M x'(t) = sum of A_j(t) x(t - tau_j(t))}, j from 0 to d, with periodic coefficients and
 * {@code tau_0 = 0}. An instance serves one thread.
 */
public interface PeriodicDde {
    int dimension();

    /** The number d. */
    int delays();

    double period();

    /** As in {@link Model#mass}. */
    List<MatrixEntry> mass();

    /** The pattern of the matrix {@code [A_0 A_1 ... A_d]}. */
    Sparsity sparsity();

    /**
     * Overwrites the d + 1 delays and the coefficients, in the pattern's order, with those at {@code t = s * period}.
     */
    void sample(double s, double[] delays, double[] coefficients);
}
