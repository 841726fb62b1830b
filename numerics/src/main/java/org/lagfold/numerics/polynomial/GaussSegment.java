package org.lagfold.numerics.polynomial;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.mesh.SegmentMesh;
import org.lagfold.api.mesh.Stencil;

/**
 * Piecewise polynomials with free ends, collocated at Gauss points. These are symmetric and keep the sign of every
 * growth rate, however long an interval is, which a boundary-value problem with a saddle needs.
 */
public final class GaussSegment implements SegmentMesh {
    /** The error estimate compares neighbours. */
    private static final int FEWEST_INTERVALS = 2;

    /** A delay alone asks for no shorter intervals than this. */
    private static final double SHORTEST_FOR_DELAY = 2e-3;

    /** Chooses breakpoints. */
    @FunctionalInterface
    public interface Placement {
        /** Clearly better breakpoints, if there are any, given each interval's error in units of the tolerance. */
        Optional<double[]> improve(double[] breakpoints, double[] errors);
    }

    /**
     * What all the meshes of one branch share.
     *
     * @param discretization the provider's id
     */
    public record Design(String discretization, Quadrature gauss, boolean fixedSize, Placement placement) {}

    private final double[] breakpoints;
    private final Design design;
    private final PiecewiseMesh pieces;

    public GaussSegment(double[] breakpoints, Design design) {
        this.breakpoints = breakpoints.clone();
        this.design = design;
        pieces = new PiecewiseMesh(breakpoints, design.gauss(), PiecewiseMesh.Ends.FREE);
    }

    @Override
    public Optional<SegmentMesh> adapt(double[] values, double[] tolerances, double delay) {
        double[] errors = pieces.intervalErrors(values, tolerances);
        double[] points = design.gauss().points();
        // An interval counts as missing the tolerance once its first point looks back less than twice its own offset.
        double longest = Math.max(SHORTEST_FOR_DELAY, delay / (2 * points[0]));
        Arrays.setAll(errors, i -> Math.max(errors[i], Math.pow(length(i) / longest, points.length + 1)));
        double worst = DoubleStream.of(errors).max().orElseThrow();
        return worst > 0 && Double.isFinite(worst)
                ? design.placement()
                        .improve(breakpoints.clone(), errors)
                        .map(better -> new GaussSegment(better, design))
                : Optional.empty();
    }

    @Override
    public SegmentMesh refine() {
        return spread(0, 1, 2 * pieces.intervals());
    }

    @Override
    public SegmentMesh over(double from, double to) {
        int covering = Math.max(FEWEST_INTERVALS, (int) Math.ceil(count(to) - count(from)));
        return spread(from, to, fixedSize() ? pieces.intervals() : covering);
    }

    /** Breakpoints that are equally spaced in {@link #count}. */
    private SegmentMesh spread(double from, double to, int intervals) {
        double first = count(from);
        double step = (count(to) - first) / intervals;
        double[] moved = new double[intervals + 1];
        for (int k = 1; k < intervals; k++) {
            double level = first + k * step;
            int i = Math.max(0, Math.min(pieces.intervals() - 1, (int) level));
            moved[k] = (breakpoints[i] + (level - i) * length(i) - from) / (to - from);
        }
        moved[intervals] = 1;
        return new GaussSegment(moved, design);
    }

    /** How many intervals lie to the left of s, if those at the ends repeat for ever. */
    private double count(double s) {
        int i = pieces.interval(s);
        return i + (s - breakpoints[i]) / length(i);
    }

    private double length(int interval) {
        return breakpoints[interval + 1] - breakpoints[interval];
    }

    @Override
    public MeshLayout layout() {
        return new MeshLayout(
                design.discretization(),
                design.gauss().points().length,
                DoubleStream.of(breakpoints).boxed().toList());
    }

    @Override
    public boolean fixedSize() {
        return design.fixedSize();
    }

    @Override
    public int nodes() {
        return pieces.nodes();
    }

    @Override
    public double node(int i) {
        return pieces.node(i);
    }

    @Override
    public int points() {
        return pieces.points();
    }

    @Override
    public double point(int k) {
        return pieces.point(k);
    }

    @Override
    public double weight(int k) {
        return pieces.weight(k);
    }

    @Override
    public Stencil newStencil() {
        return pieces.newStencil();
    }

    @Override
    public void locate(double s, Stencil stencil) {
        pieces.locate(s, stencil);
    }

    @Override
    public double error(double[] values, double[] tolerances) {
        return pieces.error(values, tolerances);
    }
}
