package org.lagfold.discretization.collocation;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.mesh.Stencil;
import org.lagfold.numerics.polynomial.PiecewiseMesh;

/**
 * Periodic piecewise polynomials of degree m, collocated at Gauss points (Engelborghs, Luzyanina, in 't Hout and Roose,
 * 2000). The error falls like {@code h^(m+1)}: delayed arguments are interpolated, so there is no superconvergence at
 * breakpoints. A row of the Jacobian has m + 1 entries for each argument. An unrolled period is collocated at
 * Radau points, because Gauss points would turn a very fast decay into a multiplier near 1 or -1.
 */
final class CollocationMesh implements PeriodicMesh {
    private final double[] breakpoints;
    private final double[] corners;
    private final Scheme scheme;
    private final PiecewiseMesh pieces;

    CollocationMesh(double[] breakpoints, Scheme scheme) {
        this(breakpoints, new double[0], scheme);
    }

    private CollocationMesh(double[] breakpoints, double[] corners, Scheme scheme) {
        this.breakpoints = breakpoints;
        this.corners = corners;
        this.scheme = scheme;
        pieces = new PiecewiseMesh(breakpoints, scheme.gauss(), PiecewiseMesh.Ends.JOINED, corners);
    }

    @Override
    public Optional<PeriodicMesh> withCorners(double[] positions) {
        Sections sections = Sections.ofMesh(positions, breakpoints);
        return Optional.of(new CollocationMesh(sections.breakpoints(sections.counts(1)), positions.clone(), scheme));
    }

    @Override
    public double[] corners() {
        return corners.clone();
    }

    @Override
    public Optional<PeriodicMesh> adapt(double[] values, double[] tolerances) {
        double[] errors = pieces.intervalErrors(values, tolerances);
        double worst = DoubleStream.of(errors).max().orElseThrow();
        if (!(worst > 0 && Double.isFinite(worst))) {
            return Optional.empty();
        }
        EqualErrors placement = new EqualErrors(scheme.degree(), fixedSize(), PiecewiseMesh.Ends.JOINED);
        return (corners.length == 0
                        ? placement.improve(breakpoints, errors)
                        : placement.improve(breakpoints, errors, corners))
                .map(better -> new CollocationMesh(better, corners, scheme));
    }

    @Override
    public PeriodicMesh refine() {
        double[] halved = new double[2 * breakpoints.length - 1];
        Arrays.setAll(halved, i -> (breakpoints[i / 2] + breakpoints[(i + 1) / 2]) / 2);
        return new CollocationMesh(halved, corners, scheme);
    }

    @Override
    public PeriodicMesh repeated(int times) {
        int n = pieces.intervals();
        return new CollocationMesh(
                repeat(breakpoints, n, times, times * n + 1),
                repeat(corners, corners.length, times, times * corners.length),
                scheme);
    }

    /** The first positions of so many periods in [0, 1], each of which has n. */
    private static double[] repeat(double[] positions, int n, int times, int count) {
        double[] all = new double[count];
        Arrays.setAll(all, i -> (Math.floorDiv(i, n) + positions[i % n]) / times);
        return all;
    }

    @Override
    public Mesh antiperiodic() {
        return new PiecewiseMesh(breakpoints, scheme.gauss(), PiecewiseMesh.Ends.TWISTED, corners);
    }

    @Override
    public Unrolled unroll(double near, DoubleUnaryOperator density) {
        int n = pieces.intervals();
        int cut = pieces.interval(near);
        double origin = breakpoints[cut];
        double[] turned = new double[n + 1];
        Arrays.setAll(turned, i -> (cut + i <= n ? breakpoints[cut + i] : 1 + breakpoints[cut + i - n]) - origin);
        double[] turnedCorners = DoubleStream.of(corners)
                .map(s -> (s < origin ? 1 + s : s) - origin)
                .toArray();
        // The density may jump at a corner, and that of one side says nothing of the other.
        DoubleUnaryOperator inside = s -> isCorner(origin + s) ? 0 : density.applyAsDouble(origin + s);
        double[] finer = PiecewiseMesh.subdivide(turned, scheme.degree(), inside);
        return new Unrolled(origin, new PiecewiseMesh(finer, scheme.radau(), PiecewiseMesh.Ends.FREE, turnedCorners));
    }

    private boolean isCorner(double s) {
        return corners.length > 0
                && DoubleStream.of(corners).anyMatch(corner -> Math.abs(Math.IEEEremainder(s - corner, 1)) < 1e-14);
    }

    @Override
    public MeshLayout layout() {
        return new MeshLayout(
                Collocation.ID,
                scheme.degree(),
                DoubleStream.of(breakpoints).boxed().toList());
    }

    @Override
    public boolean fixedSize() {
        return scheme.fixedSize();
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
    public double[] nodalWeights() {
        return pieces.nodalWeights();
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
