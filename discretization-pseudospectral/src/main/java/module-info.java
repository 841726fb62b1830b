import org.jspecify.annotations.NullMarked;

/** Global Fourier collocation, and panels of high degree on segments. */
@NullMarked
module org.lagfold.discretization.pseudospectral {
    requires org.lagfold.numerics;

    provides org.lagfold.api.mesh.Discretization with
            org.lagfold.discretization.pseudospectral.Pseudospectral;
}
