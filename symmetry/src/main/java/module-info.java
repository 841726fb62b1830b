import org.jspecify.annotations.NullMarked;

/** Discrete and rotational symmetries, as wrappers round any defining system. */
@NullMarked
module org.lagfold.symmetry {
    requires org.lagfold.numerics;

    provides org.lagfold.api.wrapper.Wrapper with
            org.lagfold.symmetry.DiscreteSymmetry,
            org.lagfold.symmetry.RotationSymmetry;
}
