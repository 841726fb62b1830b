package org.lagfold.continuation.curve;

/** The step at hand cannot be completed; a shorter one may be. */
final class StepRejected extends RuntimeException {
    private static final long serialVersionUID = 1L;

    StepRejected(String why) {
        super(why, null, false, false);
    }

    static StepRejected noConvergence() {
        return new StepRejected("the corrector does not converge");
    }
}
