package org.lagfold.api.result;

import org.lagfold.api.NamedValues;

/** A computed solution of a model. Immutable. */
public sealed interface Solution permits Equilibrium, Orbit, Connection {
    /** The values of all parameters. */
    NamedValues parameters();

    /** The same function of time, under other parameters. */
    Solution at(NamedValues parameters);
}
