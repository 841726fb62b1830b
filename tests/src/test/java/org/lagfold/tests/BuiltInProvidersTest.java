package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.stability.Floquet;
import org.lagfold.api.stability.Stability;
import org.lagfold.api.survey.Survey;
import org.lagfold.fixtures.Suites;

/**
 * Every installed provider passes through its contract in the test kit. Those of {@link #TESTED_AT_HOME} do so in their own modules, and exporters in {@link ExportersTest}.
 */
class BuiltInProvidersTest {
    /** The services that a single module provides, with that module's package. */
    private static final Map<Class<?>, String> TESTED_AT_HOME = Map.of(
            DefiningSystem.class, "org.lagfold.systems",
            Survey.class, "org.lagfold.diagram",
            Corrector.class, "org.lagfold.continuation",
            Stability.class, "org.lagfold.stability",
            Floquet.class, "org.lagfold.stability");

    private static final List<Suites.Suite<?>> TESTED_HERE = List.of(
            Suites.ANALYSES,
            Suites.WRAPPERS,
            Suites.DISCRETIZATIONS,
            Suites.NORMAL_FORMS,
            Suites.INTEGRATORS,
            Suites.EXECUTORS);

    @Test
    void everyServiceOfTheHostHasAContract() {
        Set<String> services = ModuleFinder.of(Path.of("../study/target/classes"))
                .findAll()
                .iterator()
                .next()
                .descriptor()
                .uses();
        assertEquals(
                services,
                Stream.of(
                                TESTED_AT_HOME.keySet().stream(),
                                TESTED_HERE.stream().map(Suites.Suite::service),
                                Stream.of(Continuation.class, Exporter.class))
                        .flatMap(group -> group)
                        .map(Class::getName)
                        .collect(Collectors.toSet()));
    }

    @Test
    void noProviderEscapesTheTestsOfAnotherModule() {
        TESTED_AT_HOME.forEach((service, home) -> ServiceLoader.load(service).stream()
                .forEach(provider ->
                        assertTrue(provider.type().getName().startsWith(home + "."), provider.type()::getName)));
    }

    @TestFactory
    Stream<DynamicNode> contracts() {
        return TESTED_HERE.stream().flatMap(Suites.Suite::tests);
    }

    /** The module {@code continuation} tests its own. */
    @TestFactory
    Stream<DynamicNode> otherContinuations() {
        return Suites.CONTINUATIONS.tests(
                provider -> !provider.getClass().getName().startsWith("org.lagfold.continuation."));
    }
}
