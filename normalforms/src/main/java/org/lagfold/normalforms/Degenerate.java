package org.lagfold.normalforms;

/** A condition of a normal form fails. The message completes "There is no normal form, because". */
final class Degenerate extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Degenerate(String why) {
        super(why, null, false, false);
    }

    static Degenerate notSmooth() {
        return new Degenerate("the equations are not smooth at the equilibrium");
    }
}
