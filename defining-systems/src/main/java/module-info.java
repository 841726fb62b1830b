import org.jspecify.annotations.NullMarked;

/** Equilibria, their bifurcations and periodic orbits as zero problems, and the starts of their branches. */
@NullMarked
module org.lagfold.systems {
    requires org.lagfold.numerics;

    provides org.lagfold.api.continuation.DefiningSystem with
            org.lagfold.systems.connections.Connections,
            org.lagfold.systems.equilibria.Equilibria,
            org.lagfold.systems.equilibria.FoldCurve,
            org.lagfold.systems.equilibria.HopfCurve,
            org.lagfold.systems.equilibria.BranchPointCurve,
            org.lagfold.systems.orbitcurves.OrbitFoldCurve,
            org.lagfold.systems.orbitcurves.DoublingCurve,
            org.lagfold.systems.orbitcurves.TorusCurve,
            org.lagfold.systems.orbitcurves.OrbitBranchPointCurve,
            org.lagfold.systems.orbitcurves.Tongues,
            org.lagfold.systems.orbits.PeriodicOrbits;
}
