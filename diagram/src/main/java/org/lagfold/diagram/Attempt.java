package org.lagfold.diagram;

import java.util.List;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.report.Unfollowed;

/**
 * A try at starting one defining system at one place.
 *
 * @param depth how many times in a row the way here went from orbits to other orbits
 * @param scout whether it runs along an edge of the box only to find the curves that cross it, and is not stored
 */
record Attempt(
        DefiningSystem system,
        Origin origin,
        NamedValues parameters,
        List<FreeParameter> free,
        int depth,
        boolean scout) {

    DefiningSystem.Request request(DefiningSystem.Request step, Context context) {
        return new DefiningSystem.Request(step.model(), step.forcing(), origin, parameters, free, context);
    }

    List<String> varied() {
        return free.stream().map(FreeParameter::name).toList();
    }

    /** Whether the branches of both solve the same equations. */
    boolean isOfKind(Attempt other) {
        return system == other.system && free.equals(other.free);
    }

    String from() {
        if (origin instanceof Origin.Found found) {
            return found.event().type();
        }
        return origin instanceof Origin.Search ? Origin.SEARCH : Origin.STATE;
    }

    Unfollowed unfollowed(String reason, String message) {
        return new Unfollowed(system.id(), from(), parameters, reason, message);
    }
}
