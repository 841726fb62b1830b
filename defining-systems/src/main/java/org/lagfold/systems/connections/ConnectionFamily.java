package org.lagfold.systems.connections;

import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.systems.FreeParameters;
import org.lagfold.systems.RightHandSide;

/** What all the problems on one curve of connections share. */
record ConnectionFamily(RightHandSide f, FreeParameters parameters, Saddles saddles, Context context) {
    static ConnectionFamily of(DefiningSystem.Request request) {
        RightHandSide f = new RightHandSide(request.model());
        return new ConnectionFamily(
                f,
                new FreeParameters(request.parameters(), request.free()),
                new Saddles(f, request.context()),
                request.context());
    }

    /** For a first path, near one of its states. */
    ConnectionScales yardstick(Path path, double[] state, NamedValues values) {
        f.setParameters(values.toArray());
        return ConnectionScales.of(path, state, f, parameters);
    }
}
