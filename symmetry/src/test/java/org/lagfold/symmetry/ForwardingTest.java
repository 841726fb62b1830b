package org.lagfold.symmetry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.ZeroProblem;

class ForwardingTest {
    /** A default method that a wrapper forgets would silently hide what the wrapped one does. */
    @Test
    void theWrappersPassOnEveryMethod() {
        Map.of(ZeroProblem.class, Labelled.class, DefiningSystem.class, Wrapped.class)
                .forEach((service, wrapper) -> assertEquals(
                        List.of(),
                        Stream.of(wrapper.getMethods())
                                .filter(Method::isDefault)
                                .toList(),
                        service::getName));
    }
}
