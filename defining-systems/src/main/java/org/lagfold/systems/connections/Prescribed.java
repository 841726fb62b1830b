package org.lagfold.systems.connections;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;

/** Tells the parameter values that a user chose from those that were solved for. */
final class Prescribed {
    private Prescribed() {}

    /** Whether a value is a short decimal or an end of its range, as a computed one all but never is. */
    static boolean is(FreeParameter free, NamedValues parameters) {
        double value = parameters.get(free.name());
        return value == free.range().low()
                || value == free.range().high()
                || BigDecimal.valueOf(value).precision() <= 9;
    }

    /** The free parameters in the order in which to try them as the one that is solved for at the start. */
    static List<String> leastFirst(DefiningSystem.Request request) {
        List<String> varied = request.origin() instanceof Origin.Found found ? found.varied() : List.of();
        return request.free().stream()
                .sorted(Comparator.comparing((FreeParameter free) -> !varied.contains(free.name()))
                        .thenComparing(free -> varied.contains(free.name()) && is(free, request.parameters())))
                .map(FreeParameter::name)
                .toList();
    }
}
