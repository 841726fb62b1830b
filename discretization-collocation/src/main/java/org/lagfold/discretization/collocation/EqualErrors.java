package org.lagfold.discretization.collocation;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.numerics.polynomial.GaussSegment;
import org.lagfold.numerics.polynomial.PiecewiseMesh;

/**
 * Decides when a circle or a segment needs new breakpoints and how many, and places them by {@link Equidistribution}.
 */
record EqualErrors(int degree, boolean fixedSize, PiecewiseMesh.Ends ends) implements GaussSegment.Placement {
    /**
     * On a circle, the number of intervals is a multiple of this. An orbit with a symmetry under a shift by a half or a
     * third of its period then gets a mesh with that symmetry, which cannot push it onto a lopsided branch.
     */
    private static final int SYMMETRY = 6;

    private static final int FEWEST_INTERVALS = 2 * SYMMETRY;
    private static final int MOST_INTERVALS = 500 * SYMMETRY;

    /** A new mesh aims at this share of the tolerance, so that it serves for some steps. */
    private static final double AIM = 0.1;

    @Override
    public Optional<double[]> improve(double[] breakpoints, double[] errors) {
        int now = errors.length;
        double worst = DoubleStream.of(errors).max().orElseThrow();
        Equidistribution spread = new Equidistribution(breakpoints, errors, degree + 1, fixedSize ? now : 0, AIM, ends);
        int multiple = ends == PiecewiseMesh.Ends.JOINED ? SYMMETRY : 1;
        int most = Math.min(MOST_INTERVALS, 3 * now);
        int needed = multiple * (int) Math.ceil(Math.min(most, spread.intervals()) / multiple);
        int count = fixedSize ? now : Math.max(FEWEST_INTERVALS, needed);
        return pays(worst, spread.error(count), now, count) ? Optional.of(spread.breakpoints(count)) : Optional.empty();
    }

    /** The like, keeping some breakpoints. On a mesh of fixed size, each section keeps its number of intervals. */
    Optional<double[]> improve(double[] breakpoints, double[] errors, double[] corners) {
        int now = errors.length;
        Equidistribution spread = new Equidistribution(breakpoints, errors, degree + 1, fixedSize ? now : 0, AIM, ends);
        Sections sections = spread.sections(corners);
        int[] counts = fixedSize
                ? Sections.ofMesh(corners, breakpoints).counts(1)
                : sections.counts(Math.min(1, Math.min(MOST_INTERVALS, 3 * now) / spread.intervals()));
        double worst = DoubleStream.of(errors).max().orElseThrow();
        return pays(
                        worst,
                        spread.errorAt(sections.load(counts)),
                        now,
                        IntStream.of(counts).sum())
                ? Optional.of(sections.breakpoints(counts))
                : Optional.empty();
    }

    private boolean pays(double worst, double expected, int now, int count) {
        return (worst > 2 * expected && (fixedSize || worst > 0.7)) || count < 0.75 * now;
    }
}
