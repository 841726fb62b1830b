package org.lagfold.discretization.collocation;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.lagfold.numerics.polynomial.GaussSegment;
import org.lagfold.numerics.polynomial.PiecewiseMesh;

/** Places a segment's breakpoints by {@link Equidistribution}. */
record EqualErrors(int degree, boolean fixedSize) implements GaussSegment.Placement {
    private static final int FEWEST_INTERVALS = 12;
    private static final int MOST_INTERVALS = 3000;

    /** A new mesh aims at this share of the tolerance, so that it serves for some steps. */
    private static final double AIM = 0.1;

    @Override
    public Optional<double[]> improve(double[] breakpoints, double[] errors) {
        int now = errors.length;
        double worst = DoubleStream.of(errors).max().orElseThrow();
        Equidistribution spread = new Equidistribution(
                breakpoints, errors, degree + 1, fixedSize ? now : 0, AIM, PiecewiseMesh.Ends.FREE);
        int needed = (int) Math.ceil(Math.min(Math.min(MOST_INTERVALS, 3 * now), spread.intervals()));
        int count = fixedSize ? now : Math.max(FEWEST_INTERVALS, needed);
        boolean moreAccurate = worst > 2 * spread.error(count) && (fixedSize || worst > 0.7);
        return moreAccurate || count < 0.75 * now ? Optional.of(spread.breakpoints(count)) : Optional.empty();
    }
}
