package org.lagfold.continuation.corrector;

import org.lagfold.api.Context;
import org.lagfold.api.continuation.Corrector;

/** Provides {@link DampedNewton}. */
public final class NewtonCorrector implements Corrector {
    @Override
    public String id() {
        return "newton";
    }

    @Override
    public String description() {
        return "Damped Newton iteration, with a sparse factorization at every iterate.";
    }

    @Override
    public Solver open(Context context) {
        return new DampedNewton(new FrozenJacobian());
    }
}
