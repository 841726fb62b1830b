package org.example.plugin.radau;

import java.util.List;
import org.lagfold.api.Context;
import org.lagfold.api.Option;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.mesh.SegmentMesh;

/**
 * Piecewise polynomials whose nodes are Radau points. Periodic problems are collocated at the nodes themselves, so
 * differential and algebraic equations hold at the same places, and modes too fast for the mesh are damped. The error
 * falls like {@code h^(degree + 1)}.
 */
public final class Radau implements Discretization {
    static final String ID = "radau";

    // The built-in discretizations read the same keys, so a study can swap them.
    private static final Option<Integer> INTERVALS =
            Option.count("intervals", 2, 100_000, "Fixes the number of mesh intervals; their positions still adapt.");
    private static final Option<Integer> DEGREE =
            Option.count("degree", 2, 12, "The degree of the polynomials; 6 unless given.");

    /** For the service loader. */
    public Radau() {}

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String description() {
        return "Piecewise polynomials collocated at Radau points, on an adaptive mesh.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(INTERVALS, DEGREE);
    }

    @Override
    public PeriodicMesh periodic(Context context) {
        return new Circle(first(context), scheme(context));
    }

    @Override
    public PeriodicMesh restore(MeshLayout layout) {
        return new Circle(new Partition(layout.breakpointArray()), Scheme.of(layout.degree(), false));
    }

    @Override
    public SegmentMesh segment(Context context) {
        return new Segment(first(context), scheme(context));
    }

    @Override
    public SegmentMesh restoreSegment(MeshLayout layout) {
        return new Segment(new Partition(layout.breakpointArray()), Scheme.of(layout.degree(), false));
    }

    private static Partition first(Context context) {
        int count = context.setting(INTERVALS).orElse(24);
        return Partition.of(count, k -> (double) k / count);
    }

    private static Scheme scheme(Context context) {
        return Scheme.of(
                context.setting(DEGREE).orElse(6), context.setting(INTERVALS).isPresent());
    }
}
