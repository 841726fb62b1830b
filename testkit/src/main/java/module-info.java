import org.jspecify.annotations.NullMarked;

/** A contract test for each service of lagfold. A plugin's author extends one, and names the provider. */
@NullMarked
module org.lagfold.testkit {
    requires transitive org.lagfold.api;
    requires transitive org.junit.jupiter.api;

    exports org.lagfold.testkit;

    opens org.lagfold.testkit to
            org.junit.platform.commons;

    uses org.lagfold.api.analysis.Analysis;
    uses org.lagfold.api.continuation.Continuation;
    uses org.lagfold.api.continuation.Corrector;
    uses org.lagfold.api.continuation.DefiningSystem;
    uses org.lagfold.api.mesh.Discretization;
    uses org.lagfold.api.normalform.NormalForms;
    uses org.lagfold.api.report.Exporter;
    uses org.lagfold.api.simulation.Integrator;
    uses org.lagfold.api.simulation.SweepExecutor;
    uses org.lagfold.api.stability.Floquet;
    uses org.lagfold.api.stability.Stability;
    uses org.lagfold.api.survey.Survey;
    uses org.lagfold.api.wrapper.Wrapper;
}
