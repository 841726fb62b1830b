import org.jspecify.annotations.NullMarked;

/** Adaptive piecewise Gauss collocation. */
@NullMarked
module org.lagfold.discretization.collocation {
    requires org.lagfold.numerics;

    provides org.lagfold.api.mesh.Discretization with
            org.lagfold.discretization.collocation.Collocation;
}
