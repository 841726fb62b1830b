package org.lagfold.continuation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.Equations;
import org.lagfold.fixtures.Mutants;
import org.lagfold.fixtures.Suites;

/** The correctors and the continuation pass their contracts in the test kit. */
class ContractsTest {
    @TestFactory
    Stream<DynamicNode> correctors() {
        return Suites.CORRECTORS.tests();
    }

    @TestFactory
    Stream<DynamicNode> continuations() {
        return Suites.CONTINUATIONS.tests();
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
}
