package org.lagfold.systems.orbits;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.systems.FreeParameters;
import org.lagfold.systems.RightHandSide;
import org.lagfold.systems.Scaling;

/** Puts a given periodic function on a mesh of the step's discretization. */
final class FirstMesh {
    private static final int ADAPTATIONS = 12;

    private FirstMesh() {}

    /** The step's first mesh, fitted to the forcing if there is one. Takes the orbit's rough values on any mesh. */
    static PeriodicMesh firstMesh(
            RightHandSide f,
            DefiningSystem.Request request,
            double period,
            Function<PeriodicMesh, PeriodicFunction> function) {
        PeriodicMesh mesh = request.context().chosen(Discretization.class).periodic(request.context());
        return Locking.of(request, period)
                .map(locking -> ForcedMesh.of(mesh, f, request, locking, function.apply(mesh)))
                .orElse(mesh);
    }

    /**
     * Adapts a first mesh until it suits the function.
     *
     * @param function its values on any mesh
     */
    static PeriodicFunction of(Function<PeriodicMesh, PeriodicFunction> function, PeriodicMesh first, ErrorNorm gauge) {
        PeriodicFunction loop = function.apply(first);
        for (int k = 0; k < ADAPTATIONS && gauge.error(loop) > 1; k++) {
            Optional<PeriodicMesh> better = gauge.adapt(List.of(loop), List.of());
            if (better.isEmpty()) {
                break;
            }
            loop = function.apply(better.get());
        }
        return loop;
    }

    /** The scales on a first orbit. */
    static Scaling scaling(RightHandSide f, DefiningSystem.Request request, PeriodicFunction loop) {
        f.setParameters(request.parameters().toArray());
        return Scaling.on(f, loop.extent(), FreeParameters.of(request));
    }
}
