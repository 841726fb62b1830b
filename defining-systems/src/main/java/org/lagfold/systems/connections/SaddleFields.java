package org.lagfold.systems.connections;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;

/** What the points of a curve of connections report of their saddles. */
final class SaddleFields {
    private SaddleFields() {}

    /** The states, the leading roots and the saddle quantities of the saddle that is left and of any other one. */
    static Map<String, Double> of(Saddle saddle, Saddle target, List<String> variables) {
        Map<String, Double> fields = new HashMap<>();
        put(fields, Connection.SADDLE, saddle, variables);
        if (!Arrays.equals(saddle.state(), target.state())) {
            put(fields, Connection.TARGET, target, variables);
        }
        return fields;
    }

    private static void put(Map<String, Double> fields, String group, Saddle saddle, List<String> variables) {
        IntStream.range(0, variables.size())
                .forEach(v -> fields.put(group + ".state." + variables.get(v), saddle.state()[v]));
        saddle.leadingUnstable().ifPresent(root -> put(fields, group + ".leadingUnstable", root.value()));
        saddle.leadingStable().ifPresent(root -> put(fields, group + ".leadingStable", root.value()));
        double quantity = saddle.quantity(0).value();
        if (Double.isFinite(quantity)) {
            fields.put(group + "." + Connection.QUANTITY, quantity);
        }
    }

    private static void put(Map<String, Double> fields, String name, Complex root) {
        fields.put(name + ".re", root.re());
        fields.put(name + ".im", root.im());
    }

    /** The event with these fields and its kind. */
    static Event describe(Event event, Connection.Kind kind, Map<String, Double> fields) {
        Event described = event.with(Types.KIND, kind.key());
        for (Map.Entry<String, Double> field : fields.entrySet()) {
            described = described.with(field.getKey(), field.getValue());
        }
        return described;
    }
}
