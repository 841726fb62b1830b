package org.lagfold.discretization.collocation;

import java.util.List;
import java.util.Optional;
import org.lagfold.api.Context;
import org.lagfold.api.Option;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.mesh.SegmentMesh;
import org.lagfold.numerics.polynomial.GaussSegment;
import org.lagfold.numerics.polynomial.PiecewiseMesh;
import org.lagfold.numerics.polynomial.Quadrature;

/** Provides {@link CollocationMesh}, and segments with the same polynomials. */
public final class Collocation implements Discretization {
    static final String ID = "collocation";

    private static final Option<Integer> INTERVALS =
            Option.count("intervals", 2, 100_000, "Fixes the number of mesh intervals; their positions still adapt.");
    private static final Option<Integer> DEGREE =
            Option.count("degree", 2, 12, "The degree of the polynomials; 6 unless given.");

    private static final int DEFAULT_DEGREE = 6;
    private static final int FIRST_INTERVALS = 18;

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String description() {
        return "Piecewise polynomials collocated at Gauss points, on an adaptive mesh.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(INTERVALS, DEGREE);
    }

    @Override
    public PeriodicMesh periodic(Context context) {
        Optional<Integer> intervals = context.setting(INTERVALS);
        return new CollocationMesh(
                PiecewiseMesh.uniform(intervals.orElse(FIRST_INTERVALS)),
                Scheme.of(context.setting(DEGREE).orElse(DEFAULT_DEGREE), intervals.isPresent()));
    }

    @Override
    public PeriodicMesh restore(MeshLayout layout) {
        return new CollocationMesh(layout.breakpointArray(), Scheme.of(layout.degree(), false));
    }

    @Override
    public SegmentMesh segment(Context context) {
        Optional<Integer> intervals = context.setting(INTERVALS);
        return new GaussSegment(
                PiecewiseMesh.uniform(intervals.orElse(FIRST_INTERVALS)),
                design(context.setting(DEGREE).orElse(DEFAULT_DEGREE), intervals.isPresent()));
    }

    @Override
    public SegmentMesh restoreSegment(MeshLayout layout) {
        return new GaussSegment(layout.breakpointArray(), design(layout.degree(), false));
    }

    private static GaussSegment.Design design(int degree, boolean fixedSize) {
        return new GaussSegment.Design(
                ID, Quadrature.gauss(degree), fixedSize, new EqualErrors(degree, fixedSize, PiecewiseMesh.Ends.FREE));
    }
}
