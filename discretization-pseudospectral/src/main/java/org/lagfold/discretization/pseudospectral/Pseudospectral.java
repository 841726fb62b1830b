package org.lagfold.discretization.pseudospectral;

import java.util.List;
import java.util.Optional;
import org.lagfold.api.Context;
import org.lagfold.api.Option;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.mesh.PeriodicMesh;

/** Provides {@link FourierMesh}. It reads a mesh's size as collocation does, so that a study can swap the two. */
public final class Pseudospectral implements Discretization {
    static final String ID = "pseudospectral";

    private static final Option<Integer> INTERVALS =
            Option.count("intervals", 2, 1000, "Fixes the number of nodes, at about this many times the degree.");
    private static final Option<Integer> DEGREE =
            Option.count("degree", 2, 12, "The number of nodes for each of the intervals; 6 unless given.");

    private static final int DEFAULT_DEGREE = 6;
    private static final int FIRST_HARMONICS = 24;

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
}
