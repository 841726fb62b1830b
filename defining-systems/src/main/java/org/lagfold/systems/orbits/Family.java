package org.lagfold.systems.orbits;

import java.util.Optional;
import org.lagfold.api.Context;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.result.Profile;
import org.lagfold.systems.Delays;
import org.lagfold.systems.FreeParameters;
import org.lagfold.systems.RightHandSide;

/** What all the problems on one branch of orbits share. */
public record Family(
        RightHandSide f, FreeParameters parameters, Delays delays, Optional<Locking> locking, Context context) {
    /** The family of a first orbit, which decides which arguments are delays. */
    public static Family of(RightHandSide f, DefiningSystem.Request request, PeriodicFunction first, double period) {
        Variational along = new Variational(f, request.parameters().toArray(), first, period);
        return new Family(
                f,
                FreeParameters.of(request),
                Delays.atStart(request.model(), along::smallestDelay),
                Locking.of(request, period),
                request.context());
    }

    public Family frozen() {
        return new Family(f, parameters.frozen(), delays, locking, context);
    }

    /** A stored orbit's profile, evaluated by the discretization that made it. */
    public static PeriodicFunction restore(Profile profile, Context context) {
        PeriodicMesh mesh = context.provider(
                        Discretization.class, profile.mesh().discretization())
                .restore(profile.mesh());
        return new PeriodicFunction(mesh, profile.variables().size(), profile.values());
    }
}
