import org.jspecify.annotations.NullMarked;

/** Atlas continuation of solution manifolds, for any G(y) = 0. */
@NullMarked
module org.lagfold.coco {
    requires org.lagfold.numerics;

    provides org.lagfold.api.continuation.Continuation with
            org.lagfold.coco.atlas.AtlasContinuation;
}
