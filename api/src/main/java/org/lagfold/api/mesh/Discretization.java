package org.lagfold.api.mesh;

import org.lagfold.api.ComputationException;
import org.lagfold.api.Context;
import org.lagfold.api.Plugin;

/** The service that represents functions of time by finitely many values. Chosen by the key {@code discretization}. */
public interface Discretization extends Plugin {
    /** A first mesh, fine enough for a simple oscillation; {@link PeriodicMesh#adapt} takes it from there. */
    PeriodicMesh periodic(Context context);

    /** The mesh that one of this provider's {@link PeriodicMesh#layout}s describes, to evaluate a stored orbit. */
    PeriodicMesh restore(MeshLayout layout);

    /**
     * A first mesh for a boundary-value problem with two ends; {@link SegmentMesh#adapt} takes it from there. Only
     * connections need one.
     *
     * @throws ComputationException by default, for a provider that has none
     */
    default SegmentMesh segment(Context context) {
        throw noSegments();
    }

    /** The mesh that one of this provider's {@link SegmentMesh#layout}s describes. */
    default SegmentMesh restoreSegment(MeshLayout layout) {
        throw noSegments();
    }

    private ComputationException noSegments() {
        return new ComputationException(
                ComputationException.Reason.PLUGIN,
                "the discretization '" + id() + "' serves periodic orbits only. Choose another one for this step");
    }
}
