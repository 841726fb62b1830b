package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;
import org.lagfold.api.Plugin;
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
import org.lagfold.testkit.ContinuationContract;
import org.lagfold.testkit.CorrectorContract;
import org.lagfold.testkit.DefiningSystemContract;
import org.lagfold.testkit.DiscretizationContract;
import org.lagfold.testkit.ExporterContract;
import org.lagfold.testkit.FloquetContract;
import org.lagfold.testkit.IntegratorContract;
import org.lagfold.testkit.NormalFormsContract;
import org.lagfold.testkit.PluginContract;
import org.lagfold.testkit.StabilityContract;
import org.lagfold.testkit.SweepExecutorContract;

/** The kit's contract for a provider of each service. What a contract must be told is chosen by the provider's id. */
final class Suites {
    /** A service, and how to make its contract. */
    record Suite<T extends Plugin>(Class<T> service, Function<T, PluginContract<T>> contract) {
        Stream<T> providers() {
            return ServiceLoader.load(service).stream().map(ServiceLoader.Provider::get);
        }
    }

    static final Suite<DefiningSystem> SYSTEMS =
            new Suite<>(DefiningSystem.class, system -> new DefiningSystemContract(system) {
                @Override
                protected List<Example> examples() {
                    return Specimens.of(system.id());
                }
            });
    static final Suite<Analysis> ANALYSES = new Suite<>(Analysis.class, KnownSteps::analysis);
    static final Suite<Survey> SURVEYS = new Suite<>(Survey.class, KnownSteps::survey);
    static final Suite<Wrapper> WRAPPERS = new Suite<>(Wrapper.class, KnownSteps::wrapper);
    static final Suite<Continuation> CONTINUATIONS =
            new Suite<>(Continuation.class, p -> new ContinuationContract(p) {});
    static final Suite<Corrector> CORRECTORS = new Suite<>(Corrector.class, p -> new CorrectorContract(p) {});
    static final Suite<Discretization> DISCRETIZATIONS =
            new Suite<>(Discretization.class, p -> new DiscretizationContract(p) {
                @Override
                protected double order() {
                    return 7;
                }
            });
    static final Suite<Stability> STABILITIES = new Suite<>(Stability.class, p -> new StabilityContract(p) {});
    static final Suite<Floquet> FLOQUETS = new Suite<>(Floquet.class, p -> new FloquetContract(p) {});
    static final Suite<NormalForms> NORMAL_FORMS = new Suite<>(NormalForms.class, p -> new NormalFormsContract(p) {});
    static final Suite<Integrator> INTEGRATORS = new Suite<>(Integrator.class, p -> new IntegratorContract(p) {
        @Override
        protected double order() {
            return p.id().equals("radau") ? 7 : 5;
        }
    });
    static final Suite<SweepExecutor> EXECUTORS =
            new Suite<>(SweepExecutor.class, p -> new SweepExecutorContract(p) {});
    static final Suite<Exporter> EXPORTERS = new Suite<>(Exporter.class, p -> new ExporterContract(p) {});

    static final List<Suite<?>> ALL = List.of(
            SYSTEMS,
            ANALYSES,
            SURVEYS,
            WRAPPERS,
            CONTINUATIONS,
            CORRECTORS,
            DISCRETIZATIONS,
            STABILITIES,
            FLOQUETS,
            NORMAL_FORMS,
            INTEGRATORS,
            EXECUTORS,
            EXPORTERS);

    private Suites() {}

    /** One check, which the built-in providers pass, fails an assertion for this provider. */
    static <T extends Plugin> void assertCaught(Suite<T> suite, String check, T wrong) {
        Executable test = checks(suite.contract().apply(wrong)).get(check);
        assertThrows(AssertionError.class, Objects.requireNonNull(test, check), check);
    }

    /** The test methods that JUnit would run, by name. */
    static Map<String, Executable> checks(PluginContract<?> contract) {
        Map<String, Executable> checks = new TreeMap<>();
        for (Method method : AnnotationSupport.findAnnotatedMethods(
                contract.getClass(), Test.class, HierarchyTraversalMode.TOP_DOWN)) {
            checks.put(method.getName(), () -> ReflectionSupport.invokeMethod(method, contract));
        }
        return checks;
    }
}
