import org.jspecify.annotations.NullMarked;

/** Characteristic roots and Floquet multipliers. */
@NullMarked
module org.lagfold.stability {
    requires org.lagfold.numerics;

    provides org.lagfold.api.stability.Stability with
            org.lagfold.stability.roots.ChebyshevRoots,
            org.lagfold.stability.roots.MultistepRoots;
    provides org.lagfold.api.stability.Floquet with
            org.lagfold.stability.floquet.ArnoldiFloquet;
}
