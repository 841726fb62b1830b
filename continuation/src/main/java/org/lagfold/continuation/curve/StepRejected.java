package org.lagfold.continuation.curve;

/** The step at hand cannot be completed; a shorter one may be. */
final class StepRejected extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean ofEigenvalues;

    StepRejected(String why) {
        this(why, false);
    }

    private StepRejected(String why, boolean ofEigenvalues) {
        super(why, null, false, false);
        this.ofEigenvalues = ofEigenvalues;
    }

    /** The curve itself can be followed, so this needs no other explanation than shorter steps. */
    static StepRejected fastEigenvalues() {
        return new StepRejected("the eigenvalues move too fast to be followed", true);
    }

    boolean isOfEigenvalues() {
        return ofEigenvalues;
    }

    static StepRejected noConvergence() {
        return new StepRejected("the corrector does not converge");
    }
}
