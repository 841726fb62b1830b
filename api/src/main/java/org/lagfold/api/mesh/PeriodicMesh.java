package org.lagfold.api.mesh;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** A mesh for functions of period 1. */
public interface PeriodicMesh extends Mesh {
    /** All that {@link Discretization#restore} needs. */
    MeshLayout layout();

    /** Whether the user has fixed the number of nodes, so that the tolerance is not sought. */
    default boolean fixedSize() {
        return false;
    }

    /**
     * A mesh that suits this function clearly better, larger or smaller, if there is one. See {@link #error}. It is
     * called again with the function on the new mesh, and must soon answer that there is none.
     */
    Optional<PeriodicMesh> adapt(double[] values, double[] tolerances);

    /**
     * A mesh of about this resolution for functions that need not be smooth at some positions, as where a forcing jumps.
     * All meshes that are made from it keep these corners. There is none by default.
     *
     * @param corners ascending from 0, and below 1
     */
    default Optional<PeriodicMesh> withCorners(double[] corners) {
        return Optional.empty();
    }

    /** Those of {@link #withCorners}, or none. */
    default double[] corners() {
        return new double[0];
    }

    /** A mesh on which errors are much smaller, to estimate them by comparison. */
    PeriodicMesh refine();

    /** A mesh of the same resolution for so many periods in [0, 1]. */
    PeriodicMesh repeated(int times);

    /**
     * A mesh at least as fine for the functions with {@code x(s + 1) = -x(s)}. Its stencils take any s, and carry the
     * sign.
     */
    Mesh antiperiodic();

    /**
     * One period as a segment for initial-value problems, at least as fine as this mesh. Its scheme should damp the
     * modes that decay too fast to be resolved.
     *
     * @param near about where to cut the circle
     * @param density the least number of nodes per unit length, as a function of the position on this mesh
     */
    Unrolled unroll(double near, DoubleUnaryOperator density);

    /** A segment whose position s is the periodic mesh's {@code origin + s}. */
    record Unrolled(double origin, Mesh segment) {}
}
