package org.lagfold.continuation.curve;

/** The step at hand cannot be completed; a shorter one may be. */
final class StepRejected extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final String FAST = "the eigenvalues move too fast to be followed";

    StepRejected(String why) {
        super(why, null, false, false);
    }

    /** The curve itself can be followed, so this needs no other explanation than shorter steps. */
    static StepRejected fastEigenvalues() {
        return new StepRejected(FAST);
    }

    boolean isOfEigenvalues() {
        return FAST.equals(getMessage());
    }

    static StepRejected noConvergence() {
        return new StepRejected("the corrector does not converge");
    }
}
