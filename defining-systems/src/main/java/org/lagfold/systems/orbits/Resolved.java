package org.lagfold.systems.orbits;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.systems.FreeParameters;
import org.lagfold.systems.RightHandSide;
import org.lagfold.systems.StateScales;

/** Puts a given periodic function on a mesh of the step's discretization. */
final class Resolved {
    private static final int ADAPTATIONS = 12;

    private Resolved() {}

    /** The step's first mesh, fitted to the forcing if there is one. Takes the orbit's rough values on any mesh. */
    static PeriodicMesh firstMesh(
            RightHandSide f, DefiningSystem.Request request, double period, Function<PeriodicMesh, Loop> function) {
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
    static Loop of(Function<PeriodicMesh, Loop> function, PeriodicMesh first, Gauge gauge) {
        Loop loop = function.apply(first);
        for (int k = 0; k < ADAPTATIONS && gauge.error(loop) > 1; k++) {
            Optional<PeriodicMesh> better = gauge.adapt(List.of(loop), List.of());
            if (better.isEmpty()) {
                break;
            }
            loop = function.apply(better.get());
        }
        return loop;
    }

    /** Typical sizes of the variables on a loop; a variable that is zero throughout gets one from the equations. */
    static double[] scales(RightHandSide f, DefiningSystem.Request request, Loop loop) {
        double[] sizes = loop.sizes();
        double[] swings = loop.ranges();
        Arrays.setAll(swings, c -> Math.min(swings[c], sizes[c]));
        f.setParameters(request.parameters().toArray());
        // A time at which no symmetry makes a variable vanish.
        int node = loop.mesh().nodes() * 2 / 13;
        double[] state = Arrays.copyOfRange(loop.values(), node * loop.n(), (node + 1) * loop.n());
        double[] scales = StateScales.at(
                f, state, new FreeParameters(request.parameters(), List.of()), swings, new double[loop.n()]);
        Arrays.setAll(scales, c -> sizes[c] > 1e-6 * scales[c] ? Math.min(sizes[c], scales[c]) : scales[c]);
        return scales;
    }
}
