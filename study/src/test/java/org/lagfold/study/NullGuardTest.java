package org.lagfold.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.study.Fakes.HEAD;
import static org.lagfold.study.Fakes.STEADY;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Plugin;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.analysis.Key;
import org.lagfold.api.analysis.Setup;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.normalform.NormalForms;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.report.Failure;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.simulation.Integrator;
import org.lagfold.api.wrapper.Wrapper;

/** A null is blamed on the provider that gave it, and not on the one that stumbles over it. */
class NullGuardTest {
    /** Answers as the map says by the method's name, and otherwise with null. A provider's id is "mine". */
    private static <T> T stub(Class<T> type, Map<String, Object> given) {
        Map<String, Object> answers =
                new HashMap<>(Map.of("id", "mine", "description", "a fake", "options", List.of()));
        answers.putAll(given);
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> switch (method.getName()) {
                    case "hashCode" -> 0;
                    case "equals" -> System.identityHashCode(self) == System.identityHashCode(arguments[0]);
                    default -> answers.get(method.getName());
                }));
    }

    private static Arguments nullFrom(String method, String key, Plugin provider, Function<Context, Object> call) {
        return Arguments.of(method, key, provider, call);
    }

    static Stream<Arguments> methods() {
        PeriodicMesh coarse = stub(PeriodicMesh.class, Map.of("refine", stub(PeriodicMesh.class, Map.of())));
        return Stream.of(
                nullFrom(
                        "Discretization.periodic",
                        "discretization",
                        stub(Discretization.class, Map.of()),
                        context -> context.chosen(Discretization.class).periodic(context)),
                nullFrom(
                        "Mesh.newStencil",
                        "discretization",
                        stub(Discretization.class, Map.of("periodic", coarse)),
                        context -> context.provider(Discretization.class, "mine")
                                .periodic(context)
                                .refine()
                                .newStencil()),
                nullFrom(
                        "Corrector.open",
                        "corrector",
                        stub(Corrector.class, Map.of()),
                        context -> context.chosen(Corrector.class).open(context).solve(null)),
                nullFrom(
                        "Integrator.open",
                        "integrator",
                        stub(Integrator.class, Map.of()),
                        context -> context.chosen(Integrator.class).open(null)),
                nullFrom(
                        "NormalForms.predictors",
                        "normal-forms",
                        stub(NormalForms.class, Map.of("predictors", Collections.singletonList(null))),
                        context -> context.available(NormalForms.class)
                                .orElseThrow()
                                .predictors(null)
                                .get(0)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("methods")
    void aMethodIsNamed(String method, String key, Plugin provider, Function<Context, Object> call) {
        Plugins plugins = Fakes.plugins(request -> Objects.requireNonNull(call.apply(request.context())))
                .with(provider);
        assertBlamed(key, method, failure(HEAD + STEADY + key + " = 'mine'", plugins));
    }

    private static String failure(String toml, Plugins plugins) {
        Failure failure =
                Fakes.study(toml, plugins).run().step("steady").failure().orElseThrow();
        assertEquals("plugin", failure.reason());
        return failure.message();
    }

    private static void assertBlamed(String key, String method, String message) {
        assertTrue(message.contains("the plugin " + key + " = \"mine\" returned null from " + method), message);
    }

    @Test
    void aSystemAnswersForItsProblem() {
        Seed seed =
                new Seed(stub(ZeroProblem.class, Map.of("unknowns", 1)), new double[1], Optional.empty(), List.of());
        DefiningSystem system = stub(
                DefiningSystem.class,
                Map.of(
                        "curveParameters", 1,
                        "startsFrom", Set.of(Origin.STATE),
                        "detects", Set.of(),
                        "markable", Set.of(),
                        "start", List.of(seed)));
        String toml = HEAD + STEADY.replace("equilibria", "mine");
        assertBlamed(
                "find", "ZeroProblem.solution", failure(toml, Fakes.plugins().with(system)));
    }

    @Test
    void aNullWhileCheckingIsNamedToo() {
        Plugin analysis = stub(Analysis.class, Map.of("keys", List.of()));
        assertBlamed("find", "Analysis.plan", refusal(HEAD + "[steps.s]\nfind = 'mine'", analysis));
        assertBlamed("wrapper", "Wrapper.plan", refusal(HEAD + STEADY + "[mine]", stub(Wrapper.class, Map.of())));
    }

    private static String refusal(String toml, Plugin provider) {
        return assertThrows(
                        BadInputException.class,
                        () -> Fakes.study(toml, Fakes.plugins().with(provider)))
                .getMessage();
    }

    private record Own(List<Object> seen) implements Wrapper.Wrapping, Wrapper {
        @Override
        public String id() {
            return "own";
        }

        @Override
        public String description() {
            return "a fake";
        }

        @Override
        public Wrapping plan(Key table, Setup setup) {
            return this;
        }

        @Override
        public void check(NamedValues parameters) {}

        @Override
        public DefiningSystem wrap(DefiningSystem system) {
            seen.add(system);
            return system;
        }
    }

    @Test
    void aPluginGetsItsOwnObjectsBackUnguarded() {
        Own wrapper = new Own(new ArrayList<>());
        Plugins plugins = Fakes.plugins().with(wrapper);
        assertTrue(Fakes.study(HEAD + STEADY + "[own]", plugins).run().complete());
        assertSame(
                plugins.find(Service.DEFINING_SYSTEM, "equilibria").orElseThrow(),
                wrapper.seen().get(0));
    }

    @Test
    void aStepThatGoesWellRunsOnceOnThePluginsOwnObjects() {
        PeriodicMesh mesh = stub(PeriodicMesh.class, Map.of());
        Discretization mine = stub(Discretization.class, Map.of("periodic", mesh));
        List<Object> seen = new ArrayList<>();
        Plugins plugins = Fakes.plugins(request -> {
                    Context context = request.context();
                    seen.add(mine.getClass().cast(context.chosen(Discretization.class)));
                    seen.add(context.available(Discretization.class).orElseThrow());
                    seen.add(context.provider(Discretization.class, "mine"));
                    seen.add(context.chosen(Discretization.class).periodic(context));
                    seen.add((Own) context.provider(Wrapper.class, "own"));
                })
                .with(mine)
                .with(new Own(List.of()));
        assertTrue(Fakes.study(HEAD + STEADY + "discretization = 'mine'", plugins)
                .run()
                .complete());
        assertEquals(5, seen.size());
        seen.subList(0, 3).forEach(provider -> assertSame(mine, provider));
        assertSame(mesh, seen.get(3));
    }

    @Test
    void theRepetitionIsSilent() {
        AtomicInteger runs = new AtomicInteger();
        Plugins plugins = Fakes.plugins(request -> {
                    Context context = request.context();
                    context.warn("run " + runs.incrementAndGet());
                    Objects.requireNonNull(context.chosen(Discretization.class).periodic(context));
                })
                .with(stub(Discretization.class, Map.of()));
        StepResult step = Fakes.study(HEAD + STEADY + "discretization = 'mine'", plugins)
                .run()
                .step("steady");
        assertEquals(2, runs.get());
        assertEquals(List.of("run 1"), step.warnings());
    }

    @Test
    void aNullOfTheCallersOwnIsBlamedOnTheCaller() {
        Plugins plugins = Fakes.plugins(request -> {
            throw new NullPointerException("own fault");
        });
        String message = failure(HEAD + STEADY, plugins);
        assertTrue(message.contains("broke down with java.lang.NullPointerException: own fault"), message);
    }

    @Test
    void anExporterIsNotBlamedForADiscretization() {
        Exporter exporter = new Exporter() {
            @Override
            public String id() {
                return "drawing";
            }

            @Override
            public String description() {
                return "a fake";
            }

            @Override
            public void export(Request request) {
                Objects.requireNonNull(request.discretizations().get(0).periodic(null));
            }
        };
        Plugins plugins = Fakes.plugins().with(stub(Discretization.class, Map.of()));
        StudyResult result = Fakes.study(HEAD + STEADY, plugins).run();
        IOException failure = assertThrows(
                IOException.class,
                () -> new Exports(plugins).call(exporter, result, (name, content) -> {}, Optional.empty()));
        assertBlamed("discretization", "Discretization.periodic", failure.getMessage());
    }
}
