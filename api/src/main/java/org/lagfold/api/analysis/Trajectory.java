package org.lagfold.api.analysis;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A piecewise polynomial function of time, which may jump between its pieces. Immutable. */
public final class Trajectory {
    private final int dimension;
    private final double[] times;
    private final double[] coefficients;
    private final int stride;

    /**
     * Takes one piece or more.
     *
     * @param times the ends of the pieces, ascending
     * @param coefficients by piece, then by component, then by rising power of the fraction of the piece
     */
    public Trajectory(int dimension, double[] times, double[] coefficients) {
        if (dimension < 1
                || times.length < 2
                || coefficients.length == 0
                || coefficients.length % (dimension * (times.length - 1)) != 0) {
            throw new IllegalArgumentException(coefficients.length + " coefficients do not fit " + times.length
                    + " times and " + dimension + " components");
        }
        this.dimension = dimension;
        this.times = times.clone();
        this.coefficients = coefficients.clone();
        stride = coefficients.length / (dimension * (times.length - 1));
    }

    public int dimension() {
        return dimension;
    }

    public double[] times() {
        return times.clone();
    }

    public double[] coefficients() {
        return coefficients.clone();
    }

    public double end() {
        return times[times.length - 1];
    }

    /** The state at a time; outside the pieces, that at the nearer end. */
    public double[] at(double t) {
        int found = Arrays.binarySearch(times, t);
        int piece = Math.max(0, Math.min(times.length - 2, found >= 0 ? found : -found - 2));
        double s = Math.max(0, Math.min(1, (t - times[piece]) / (times[piece + 1] - times[piece])));
        double[] x = new double[dimension];
        for (int i = 0; i < dimension; i++) {
            for (int k = stride - 1; k >= 0; k--) {
                x[i] = x[i] * s + coefficients[(piece * dimension + i) * stride + k];
            }
        }
        return x;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Trajectory that
                && dimension == that.dimension
                && Arrays.equals(times, that.times)
                && Arrays.equals(coefficients, that.coefficients);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(times) + Arrays.hashCode(coefficients);
    }
}
