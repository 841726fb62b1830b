package org.lagfold.systems;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

/** Each defining system passes its contract in the test kit, on the {@link Specimens}. */
class ContractsTest {
    @TestFactory
    Stream<DynamicNode> systems() {
        return Specimens.SYSTEMS.tests();
    }
}
