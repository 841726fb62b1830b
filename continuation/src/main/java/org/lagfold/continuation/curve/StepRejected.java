package org.lagfold.continuation.curve;

/** The step at hand cannot be completed; a shorter one may be. */
final class StepRejected extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What stands in the way. */
    enum Obstacle {
        /** The curve itself, which the corrector cannot follow so far. */
        CURVE,
        /** The eigenvalues. The curve can be followed, so this needs no other explanation than shorter steps. */
        EIGENVALUES
    }

    private final Obstacle obstacle;

    StepRejected(String why) {
        this(Obstacle.CURVE, why);
    }

    StepRejected(Obstacle obstacle, String why) {
        super(why, null, false, false);
        this.obstacle = obstacle;
    }

    static StepRejected unresolvedEigenvalues() {
        return new StepRejected(Obstacle.EIGENVALUES, "the eigenvalues move too fast to be followed");
    }

    static StepRejected noConvergence() {
        return new StepRejected("the corrector does not converge");
    }

    static StepRejected noClearZero() {
        return new StepRejected("its test function has no clear zero");
    }

    Obstacle obstacle() {
        return obstacle;
    }
}
