package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Plugin;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.Equations;
import org.lagfold.api.model.Model;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.api.stability.Stability;
import org.lagfold.model.text.TextModel;
import org.lagfold.testkit.TestContext;

/** Every installed provider passes through its contract in the test kit; exporters do so in {@link ExportersTest}. */
class BuiltInProvidersTest {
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
                Suites.ALL.stream().map(suite -> suite.service().getName()).collect(Collectors.toSet()));
    }

    @TestFactory
    Stream<DynamicNode> contracts() {
        return Suites.ALL.stream()
                .filter(suite -> !suite.equals(Suites.EXPORTERS))
                .flatMap(BuiltInProvidersTest::run);
    }

    static <T extends Plugin> Stream<DynamicNode> run(Suites.Suite<T> suite) {
        assertTrue(suite.providers().findAny().isPresent(), suite.service()::getName);
        return suite.providers().map(provider -> {
            String name = suite.service().getSimpleName() + " " + provider.id();
            return dynamicContainer(
                    name,
                    Suites.checks(suite.contract().apply(provider)).entrySet().stream()
                            .map(check -> dynamicTest(name + " " + check.getKey(), check.getValue())));
        });
    }

    @Test
    void broydenNeedsOneFactorizationFromAPredictorAndBothFewFromAfar() throws Throwable {
        assertEquals(1, mostJacobians("broyden", "meetsTheToleranceFromAPredictor"));
        assertTrue(mostJacobians("broyden", "convergesFromAfarInAnyUnits") < 30);
        assertTrue(mostJacobians("newton", "convergesFromAfarInAnyUnits") < 30);
    }

    private static int mostJacobians(String id, String check) throws Throwable {
        AtomicInteger most = new AtomicInteger();
        Corrector counting = Mutants.of(Corrector.class, id)
                .around("open", Corrector.Solver.class, solver -> request -> {
                    AtomicInteger count = new AtomicInteger();
                    Equations counted = new Mutants<>(Equations.class, request.equations())
                            .before(
                                    "linearize",
                                    arguments -> most.accumulateAndGet(count.incrementAndGet(), Math::max));
                    return solver.solve(
                            new Corrector.Request(counted, request.start(), request.guess(), request.tolerance()));
                });
        Suites.checks(Suites.CORRECTORS.contract().apply(counting)).get(check).execute();
        return most.get();
    }

    @Test
    void aDoubtAboutRootsSaysWhy() {
        BiFunction<String, LinearDde, String> doubt = (id, equation) -> TestContext.standard()
                .provider(Stability.class, id)
                .roots(new Stability.Request(equation, Optional.empty(), TestContext.standard()))
                .doubt()
                .orElseThrow();
        for (String id : List.of("pseudospectral", "multistep")) {
            assertTrue(doubt.apply(id, linear("x' = y\n0 = 1.5*(x(t-1) + y(t-1)) - x - y"))
                    .contains("infinitely many"));
            assertTrue(doubt.apply(id, linear("x' = y\n0 = x(t+1) - y")).contains("advanced"));
            assertTrue(doubt.apply(id, linear("x' = y\n0 = x")).contains("index"));
        }
    }

    private static LinearDde linear(String equations) {
        NamedValues none = new NamedValues(List.of());
        Model model = TextModel.compile(equations, none, List.of("y"));
        return LinearDde.at(model, new NamedValues(model.variables(), 0, 0), none);
    }
}
