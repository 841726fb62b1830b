import org.jspecify.annotations.NullMarked;

/** Correctors, pseudo-arclength continuation and event location, for any G(y) = 0. */
@NullMarked
module org.lagfold.continuation {
    requires org.lagfold.numerics;
    requires org.slf4j;

    provides org.lagfold.api.continuation.Corrector with
            org.lagfold.continuation.corrector.NewtonCorrector,
            org.lagfold.continuation.corrector.BroydenCorrector;
    provides org.lagfold.api.continuation.Continuation with
            org.lagfold.continuation.curve.CurveContinuation;
}
