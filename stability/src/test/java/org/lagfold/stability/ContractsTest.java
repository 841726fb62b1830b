package org.lagfold.stability;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.lagfold.fixtures.Suites;

/** The methods for roots and multipliers pass their contracts in the test kit. */
class ContractsTest {
    @TestFactory
    Stream<DynamicNode> roots() {
        return Suites.STABILITIES.tests();
    }

    @TestFactory
    Stream<DynamicNode> multipliers() {
        return Suites.FLOQUETS.tests();
    }
}
