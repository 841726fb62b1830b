package org.lagfold.simulation.flow;

import java.util.Arrays;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.numerics.Vectors;

/**
 * How large an error each component may have. No unit enters: a variable that keeps its sign is measured against its
 * present value, so that a population is followed through deep troughs, and any other against its recent amplitude.
 */
final class Accuracy {
    /** Amplitudes fade by these factors at each step, so that a large start is forgotten. */
    private static final double FADING = 0.998;

    private static final double TANGENT_FADING = 0.9;
    private static final double UNDERFLOW = 1e-280;

    /** A variable that grows from exactly 0 is not followed while it is this small beside the others. */
    private static final double NOTHING_YET = 1e-30;

    /** The size of a nudge, in tolerances. */
    private static final double NUDGE = 0.01;

    private final int n;
    private final double[] initial;
    private final double tolerance;
    private final double tangentTolerance;
    private final double[] present;
    private final double[] peaks;
    private final double[] amplitudes;
    private final double[] floors;
    private final double[] noise;
    private final double[] sizes;
    private final double[] scales;
    private final boolean[] signed;
    private final boolean[] fromZero;
    private final boolean[] moved;

    /**
     * The algebraic unknowns, if delays move. Their tangents then contain the slope of the dense output, which jumps
     * slightly at every step, so their error counts only through the other components.
     */
    private final boolean[] rough;

    private boolean lenient;

    Accuracy(Problem problem) {
        n = problem.variables();
        int dimension = problem.dimension();
        tolerance = problem.tolerance();
        tangentTolerance = problem.tangentTolerance();
        present = new double[dimension];
        peaks = new double[n];
        amplitudes = new double[dimension];
        floors = new double[dimension];
        noise = new double[dimension];
        sizes = new double[dimension];
        scales = new double[dimension];
        signed = new boolean[n];
        initial = problem.history().initial();
        moved = new boolean[n];
        fromZero = new boolean[n];
        rough = new boolean[dimension];
        Arrays.fill(rough, n, dimension, problem.delaysMove());
        for (MatrixEntry entry : problem.model().mass()) {
            for (int i = entry.column(); i < dimension; i += n) {
                rough[i] = false;
            }
        }
        for (int i = 0; i < n; i++) {
            fromZero[i] = initial[i] == 0;
        }
    }

    /** Takes note of the state at which the next step starts. */
    void moveTo(double[] x) {
        double largest = 0;
        for (int i = 0; i < n; i++) {
            signed[i] |= Math.signum(x[i]) * Math.signum(present[i]) < 0;
            moved[i] |= x[i] != initial[i];
            peaks[i] = Math.max(peaks[i], Math.abs(x[i]));
            largest = Math.max(largest, peaks[i]);
        }
        for (int i = 0; i < x.length; i++) {
            present[i] = x[i];
            amplitudes[i] = Math.max(Math.abs(x[i]), amplitudes[i] * (i < n ? FADING : TANGENT_FADING));
            double size = i >= n || signed[i] ? amplitudes[i] : Math.abs(x[i]);
            size = Math.max(size, i < n && fromZero[i] ? NOTHING_YET * largest : UNDERFLOW);
            sizes[i] = Math.max(Math.max(size, UNDERFLOW), Math.max(floors[i], noise[i] / tolerance));
            scales[i] = unit(i % n);
        }
    }

    /**
     * Moves the state in no special direction, by much less than the tolerance. A variable that has never changed may be
     * exact, and is left alone.
     */
    void nudge(double[] x) {
        double[] generic = Vectors.generic(n, 1);
        for (int i = 0; i < n; i++) {
            double size = Math.max(NUDGE * allowed(i, x[i]), 16 * Math.ulp(x[i]));
            // Outwards, so that no variable changes its sign.
            x[i] += moved[i] ? Math.copySign(size * (0.6 + 0.4 * generic[i]), x[i]) : 0;
        }
    }

    /** The largest size that a variable has had, or 1 if it has always been 0. */
    double unit(int i) {
        return peaks[i] > 0 ? peaks[i] : 1;
    }

    double[] scales() {
        return scales;
    }

    /** Measures a variable against its largest value from now on, since its equation rounds small values away. */
    void giveUpOnSmallValues(int i) {
        floors[i] = Math.max(floors[i], 1e-2 * peaks[i]);
    }

    /** Sets the error of a variable that rounding in its equation causes anyway. */
    void noise(int i, double error) {
        noise[i] = error;
    }

    /** Sets the size of a tangent's component after the tangent was rescaled. */
    void rescale(int i, double amplitude, double floor) {
        amplitudes[i] = amplitude;
        floors[i] = floor;
    }

    /** Whether to pass over variables that are still 0: no step is short enough to get {@code t^9} right to scale. */
    void lenient(boolean value) {
        lenient = value;
    }

    double allowed(int i, double value) {
        return rough[i]
                ? Double.MAX_VALUE
                : (i < n ? tolerance : tangentTolerance) * Math.max(sizes[i], Math.abs(value));
    }

    double size(double[] error, double[] x) {
        double largest = 0;
        for (int i = 0; i < error.length; i++) {
            if (!(lenient && present[i] == 0 && Double.isFinite(x[i]))) {
                largest = Math.max(largest, Math.abs(error[i]) / allowed(i, x[i]));
            }
        }
        return largest;
    }
}
