import org.jspecify.annotations.NullMarked;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.simulation.Integrator;
import org.lagfold.api.simulation.SweepExecutor;
import org.lagfold.simulation.LocalExecutor;
import org.lagfold.simulation.Simulation;
import org.lagfold.simulation.Sweep;
import org.lagfold.simulation.UnstableManifold;
import org.lagfold.simulation.integrator.Automatic;
import org.lagfold.simulation.integrator.DormandPrince;
import org.lagfold.simulation.integrator.Radau;

/** Integrators, and the analyses that are built on them. */
@NullMarked
module org.lagfold.simulation {
    requires commons.math3;
    requires org.lagfold.api;
    requires org.lagfold.numerics;

    provides Analysis with
            Simulation,
            Sweep,
            UnstableManifold;
    provides Integrator with
            Automatic,
            DormandPrince,
            Radau;
    provides SweepExecutor with
            LocalExecutor;
}
