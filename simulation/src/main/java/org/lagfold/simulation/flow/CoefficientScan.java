package org.lagfold.simulation.flow;

import java.util.Arrays;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Sparsity;
import org.lagfold.api.simulation.Piece;

/**
 * Follows the coefficients of the linearization, which are the model's derivatives and its delays, along the dense output
 * of each step, and says when their roots must be inspected again. A sample costs one Jacobian and no elimination.
 *
 * <p>Each coefficient has an interval of values that the recent inspections have covered. An inspection is due where it
 * has left that interval by a share of its size, and where it turns back outside it. The second rule finds a brief
 * excursion however small it is beside the coefficient, and from its flanks alone. Motion that repeats stays within the
 * intervals and needs no inspection, so an instability that takes a new combination of covered values is not seen here.
 */
final class CoefficientScan {
    /** As for pulses in t. */
    private static final double SAMPLES_IN_A_STIFF_RUN = 1e4;

    /** Steps that are not stiff are cheap, and their own stages show more. */
    private static final double SAMPLES_IN_ANY_RUN = 1e3;

    private static final double SAMPLES_IN_A_STIFF_STEP = 2;

    /** The share of its size by which a coefficient may pass beyond its interval. */
    private static final double DRIFT = 0.25;

    /** The share of its interval by which a coefficient may overshoot it at a turn. */
    private static final double OVERSHOOT = 0.1;

    /** Smaller relative changes may be errors of the integration. */
    private static final double NOISE = 1e-6;

    /** A turn is located to a thousandth of the samples' spacing. */
    private static final int HALVINGS = 10;

    /** An interval for each coefficient. */
    private static final class Intervals {
        private final double[] low;
        private final double[] high;

        Intervals(int count) {
            low = new double[count];
            high = new double[count];
        }

        void assign(double[] lows, double[] highs) {
            System.arraycopy(lows, 0, low, 0, low.length);
            System.arraycopy(highs, 0, high, 0, high.length);
        }

        void include(int k, double value) {
            low[k] = Math.min(low[k], value);
            high[k] = Math.max(high[k], value);
        }

        /** How far a value lies above an interval, or below it if negative. */
        double excess(int k, double value) {
            return value > high[k] ? value - high[k] : value < low[k] ? value - low[k] : 0;
        }
    }

    private final Equations equations;
    private final Piece trial;
    private final Sparsity sparsity;
    private final MatrixEntry[] mass;
    private final int n;
    private final int states;
    private final double span;
    private final double leastRate;
    private final double[] x;
    private final double[] inertia;
    private final double[] inspected;
    private final Intervals covered;

    /** What was covered before the last two samples. A turn is judged by that, so an inspection on its flank hides none. */
    private final Intervals coveredEarlier;

    private final Intervals coveredLately;
    private final double[] probe;
    private double[] previous;
    private double[] present;

    /** The times of the last two samples. */
    private double earlierTime;

    private double time;
    private boolean begun;

    /** The largest coefficient of the last sample, as a rate; infinite with algebraic equations. */
    private double fastestRate = Double.POSITIVE_INFINITY;

    /** A change of a coefficient is ignored if it amounts to less than the least rate. */
    CoefficientScan(Problem problem, Equations equations, double leastRate) {
        this.equations = equations;
        this.leastRate = leastRate;
        trial = equations.inputs().trial;
        sparsity = problem.model().sparsity();
        mass = problem.model().mass().toArray(MatrixEntry[]::new);
        n = problem.variables();
        states = problem.model().arguments().states();
        span = problem.span();
        x = new double[problem.dimension()];
        inertia = new double[n];
        int count = sparsity.entries() + equations.inputs().delays.length;
        inspected = new double[count];
        covered = new Intervals(count);
        coveredEarlier = new Intervals(count);
        coveredLately = new Intervals(count);
        probe = new double[count];
        previous = new double[count];
        present = new double[count];
    }

    /** Goes on along the trial step up to a time, and returns when an inspection is first due, or infinity. */
    double firstChange(double end) {
        if (!begun) {
            restart(trial.start());
        }
        boolean stiff = fastestRate * trial.length() > 1;
        double spacing = stiff
                ? Math.min(span / SAMPLES_IN_A_STIFF_RUN, trial.length() / SAMPLES_IN_A_STIFF_STEP)
                : span / SAMPLES_IN_ANY_RUN;
        while (stiff ? time < end : time + spacing <= end) {
            double next = Math.max(Math.nextUp(time), Math.max(time + spacing, trial.start()));
            double due = advance(Math.min(next, end));
            if (Double.isFinite(due)) {
                return due;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Takes note of an inspection at a time in the trial step. */
    void cover(double at) {
        sample(at, inspected);
        for (int k = 0; k < inspected.length; k++) {
            covered.include(k, inspected[k]);
        }
    }

    /** Begins anew at a time in the trial step. */
    void restart(double at) {
        cover(at);
        forget();
        coveredEarlier.assign(inspected, inspected);
        coveredLately.assign(inspected, inspected);
        System.arraycopy(inspected, 0, present, 0, inspected.length);
        earlierTime = at;
        time = at;
        begun = true;
    }

    /** Relies on the last inspection alone. */
    void forget() {
        covered.assign(inspected, inspected);
    }

    /** Takes the next sample, and returns the time at which it makes an inspection due, or infinity. */
    private double advance(double next) {
        double[] spare = previous;
        previous = present;
        present = spare;
        sample(next, present);
        double from = Math.max(earlierTime, trial.start());
        double middle = Math.max(time, trial.start());
        earlierTime = time;
        time = next;
        coveredEarlier.assign(coveredLately.low, coveredLately.high);
        coveredLately.assign(covered.low, covered.high);

        double[] scales = equations.scales();
        Arrays.fill(inertia, 0);
        for (MatrixEntry entry : mass) {
            inertia[entry.row()] += Math.abs(entry.value()) * scales[entry.column()];
        }
        int drifted = -1;
        int turned = -1;
        fastestRate = 0;
        for (int row = 0; row < n; row++) {
            for (int k = sparsity.start(row); k < sparsity.end(row) && sparsity.column(k) < states; k++) {
                // A variable that has always been tiny says little by its size, so the larger of the two counts.
                double unit = inertia[row] / Math.max(scales[row], scales[sparsity.column(k) % n]);
                fastestRate = Math.max(fastestRate, unit > 0 ? Math.abs(present[k]) / unit : Double.POSITIVE_INFINITY);
                drifted = drifted < 0 && hasDrifted(k, leastRate * unit) ? k : drifted;
                turned = turned < 0 && hasTurned(k, leastRate * unit) ? k : turned;
            }
        }
        for (int k = sparsity.entries(); k < present.length; k++) {
            drifted = drifted < 0 && hasDrifted(k, 0) ? k : drifted;
            turned = turned < 0 && hasTurned(k, 0) ? k : turned;
        }
        if (turned >= 0) {
            return extremum(turned, coveredEarlier.excess(turned, previous[turned]), from, middle, previous[turned]);
        }
        return drifted >= 0
                ? extremum(drifted, covered.excess(drifted, present[drifted]), middle, next, present[drifted])
                : Double.POSITIVE_INFINITY;
    }

    private boolean hasDrifted(int k, double least) {
        double excess = covered.excess(k, present[k]);
        return Math.abs(excess) > least + DRIFT * Math.max(Math.abs(present[k]), Math.abs(present[k] - excess));
    }

    private boolean hasTurned(int k, double least) {
        double excess = coveredEarlier.excess(k, previous[k]);
        double width = coveredEarlier.high[k] - coveredEarlier.low[k];
        return excess * (present[k] - previous[k]) < 0
                && Math.abs(excess) > least + NOISE * Math.abs(previous[k]) + OVERSHOOT * width;
    }

    /**
     * Climbs with ever shorter strides from a sample of a coefficient to where it goes farthest in a direction, between a
     * time and the last sample.
     */
    private double extremum(int k, double direction, double from, double start, double value) {
        double best = start;
        double extreme = value;
        double stride = Math.max(start - from, time - start);
        for (int halving = 0; halving < HALVINGS; halving++) {
            stride /= 2;
            double centre = best;
            for (int side = -1; side <= 1; side += 2) {
                double at = Math.max(from, Math.min(time, centre + side * stride));
                sample(at, probe);
                if (direction * (probe[k] - extreme) > 0) {
                    best = at;
                    extreme = probe[k];
                }
            }
        }
        // A turn may lie just before this step, and must not call for a second inspection.
        covered.include(k, extreme);
        if (start < time) {
            coveredLately.include(k, extreme);
        }
        return best;
    }

    private void sample(double at, double[] into) {
        double s = trial.fraction(at);
        for (int i = 0; i < x.length; i++) {
            x[i] = trial.value(i, s);
        }
        equations.coefficients(at, x, into);
    }
}
