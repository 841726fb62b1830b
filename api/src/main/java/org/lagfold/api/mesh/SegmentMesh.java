package org.lagfold.api.mesh;

import java.util.Optional;

/**
 * A mesh for boundary-value problems on [0, 1]. Its scheme should be symmetric in time, so that a mode too fast to be
 * resolved still grows if it should, and decays if it should. It has at least two nodes.
 */
public interface SegmentMesh extends Mesh {
    /** All that {@link Discretization#restoreSegment} needs. */
    MeshLayout layout();

    /** Whether the user has fixed the number of nodes, so that the tolerance is not sought. */
    default boolean fixedSize() {
        return false;
    }

    /**
     * A mesh that suits this function clearly better, larger or smaller, if there is one. See {@link #error}.
     *
     * @param delay one that matters even where the function is slow, or infinity. Such a delay acts like a higher
     *     derivative, so some collocation point of every piece must look back by it into the piece before.
     */
    Optional<SegmentMesh> adapt(double[] values, double[] tolerances, double delay);

    /** A mesh on which errors are much smaller, to estimate them by comparison. */
    SegmentMesh refine();

    /**
     * A mesh of the same resolution whose positions 0 and 1 are this one's {@code from} and {@code to}. These may lie
     * outside [0, 1]; out there the resolution is that of the nearer end.
     */
    SegmentMesh over(double from, double to);
}
