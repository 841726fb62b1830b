import org.jspecify.annotations.NullMarked;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.normalform.NormalForms;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.simulation.Integrator;
import org.lagfold.api.simulation.SweepExecutor;
import org.lagfold.api.stability.Floquet;
import org.lagfold.api.stability.Stability;
import org.lagfold.api.survey.Survey;
import org.lagfold.api.wrapper.Wrapper;

/** The host and the library's front door. Start at {@link org.lagfold.study.Study}. */
@NullMarked
module org.lagfold.study {
    requires transitive org.lagfold.api;
    requires com.fasterxml.jackson.core;
    requires org.lagfold.model;
    requires org.slf4j;
    requires org.tomlj;

    exports org.lagfold.study;

    uses Analysis;
    uses Continuation;
    uses Corrector;
    uses DefiningSystem;
    uses Discretization;
    uses Exporter;
    uses Floquet;
    uses Integrator;
    uses NormalForms;
    uses Stability;
    uses Survey;
    uses SweepExecutor;
    uses Wrapper;
}
