package org.lagfold.discretization.pseudospectral;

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

/**
 * Provides {@link FourierMesh}, and segments of a few panels of high degree. It reads a mesh's size as collocation
 * does, so that a study can swap the two.
 */
public final class Pseudospectral implements Discretization {
    static final String ID = "pseudospectral";

    private static final Option<Integer> INTERVALS =
            Option.count("intervals", 2, 1000, "Fixes the number of nodes, at about this many times the degree.");
    private static final Option<Integer> DEGREE =
            Option.count("degree", 2, 12, "The number of nodes for each of the intervals; 6 unless given.");

    private static final int DEFAULT_DEGREE = 6;
    private static final int FIRST_HARMONICS = 24;
    private static final int SEGMENT_DEGREE = 14;
    private static final int FIRST_PANELS = 8;

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String description() {
        return "One trigonometric polynomial for the whole period; best for smooth orbits of small systems.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(INTERVALS, DEGREE);
    }

    @Override
    public PeriodicMesh periodic(Context context) {
        int degree = context.setting(DEGREE).orElse(DEFAULT_DEGREE);
        Optional<Integer> harmonics = context.setting(INTERVALS).map(intervals -> intervals * degree / 2);
        return new FourierMesh(harmonics.orElse(FIRST_HARMONICS), harmonics.isPresent(), FourierMesh.panelRule());
    }

    @Override
    public PeriodicMesh restore(MeshLayout layout) {
        return new FourierMesh(layout.degree(), false, FourierMesh.panelRule());
    }

    @Override
    public SegmentMesh segment(Context context) {
        int degree = context.setting(DEGREE).orElse(DEFAULT_DEGREE);
        Optional<Integer> panels =
                context.setting(INTERVALS).map(intervals -> Math.max(2, intervals * degree / SEGMENT_DEGREE));
        return new GaussSegment(
                PiecewiseMesh.uniform(panels.orElse(FIRST_PANELS)), design(SEGMENT_DEGREE, panels.isPresent()));
    }

    @Override
    public SegmentMesh restoreSegment(MeshLayout layout) {
        return new GaussSegment(layout.breakpointArray(), design(layout.degree(), false));
    }

    private static GaussSegment.Design design(int degree, boolean fixedSize) {
        GaussSegment.Placement placement =
                fixedSize ? (breakpoints, errors) -> Optional.empty() : new PanelHalving(degree);
        return new GaussSegment.Design(ID, Quadrature.gauss(degree), fixedSize, placement);
    }
}
