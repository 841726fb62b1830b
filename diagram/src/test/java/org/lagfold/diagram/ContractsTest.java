package org.lagfold.diagram;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.lagfold.fixtures.Suites;

/** The diagram passes its contract in the test kit. */
class ContractsTest {
    @TestFactory
    Stream<DynamicNode> surveys() {
        return Suites.SURVEYS.tests();
    }
}
