package org.lagfold.simulation.roots;

/** The growing roots of a linearization could not be counted. */
public final class Uncountable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Uncountable() {
        super(null, null, false, false);
    }
}
