import org.jspecify.annotations.NullMarked;

/** Equilibria and periodic orbits as zero problems, and the starts of their branches. */
@NullMarked
module org.lagfold.systems {
    requires org.lagfold.numerics;

    provides org.lagfold.api.continuation.DefiningSystem with
            org.lagfold.systems.equilibria.Equilibria,
            org.lagfold.systems.orbits.PeriodicOrbits;
}
