package org.lagfold.discretization.collocation;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.lagfold.numerics.polynomial.PiecewiseMesh;

/**
 * Places breakpoints on a circle or a segment so that every interval has the same error, given each present interval's
 * error and that it falls with a known power of the length. Lengths may change only gradually from one interval to the
 * next: the error estimate needs that, and it leaves room for a front to move.
 */
final class Equidistribution {
    /** Roughly, by what share an interval may be longer than its neighbour. */
    private static final double GRADING = 0.35;

    private final double[] old;
    private final int order;
    private final double aim;

    /** How many new intervals belong to the left of each old breakpoint. */
    private final double[] cumulative;

    /**
     * Measures the demand for intervals.
     *
     * @param fixedCount the number of new intervals if it is prescribed, or else 0
     * @param target the error to reach otherwise
     */
    Equidistribution(
            double[] breakpoints, double[] errors, int order, int fixedCount, double target, PiecewiseMesh.Ends ends) {
        int n = errors.length;
        old = breakpoints;
        this.order = order;
        double[] demand =
                DoubleStream.of(errors).map(e -> Math.pow(e, 1.0 / order)).toArray();
        aim = fixedCount == 0 ? target : Math.pow(DoubleStream.of(demand).sum() / fixedCount, order);
        double[] lengths = new double[n];
        Arrays.setAll(lengths, i -> Math.min(0.25, length(i) * Math.pow(aim, 1.0 / order) / demand[i]));
        int links = ends == PiecewiseMesh.Ends.JOINED ? 2 * n : n - 1;
        for (int k = 0; k < links; k++) {
            grade(lengths, k % n, (k + 1) % n);
        }
        for (int k = links; k > 0; k--) {
            grade(lengths, k % n, (k - 1) % n);
        }
        cumulative = new double[n + 1];
        for (int i = 0; i < n; i++) {
            cumulative[i + 1] = cumulative[i] + length(i) / lengths[i];
        }
    }

    private double length(int i) {
        return old[i + 1] - old[i];
    }

    private void grade(double[] lengths, int from, int to) {
        lengths[to] = Math.min(lengths[to], lengths[from] + GRADING * (length(from) + length(to)) / 2);
    }

    /** How many intervals reach the target. */
    double intervals() {
        return cumulative[cumulative.length - 1];
    }

    /** The demand for intervals between some of the old breakpoints. */
    Sections sections(double[] corners) {
        return new Sections(corners, old, cumulative);
    }

    /** The error to expect with a number of intervals. */
    double error(int count) {
        return errorAt(intervals() / count);
    }

    /** The like, where each interval meets so much of the demand. */
    double errorAt(double load) {
        return aim * Math.pow(load, order);
    }

    double[] breakpoints(int count) {
        return sections(new double[] {0}).breakpoints(new int[] {count});
    }
}
