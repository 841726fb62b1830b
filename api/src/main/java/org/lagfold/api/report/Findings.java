package org.lagfold.api.report;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.lagfold.api.analysis.Motion;
import org.lagfold.api.analysis.Plot;
import org.lagfold.api.result.Value;

/**
 * What an analysis computed. Its accessors throw {@link NoSuchElementException} for what is not there.
 *
 * @param fields by their names in the summary, such as {@code max.x}
 */
public record Findings(Map<String, Value> fields, List<DataTable> tables, List<Plot> plots, Optional<Motion> motion) {
    public Findings {
        fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
        tables = List.copyOf(tables);
        plots = List.copyOf(plots);
    }

    public double number(String name) {
        return fields.get(name) instanceof Value.Count count
                ? (double) count.value()
                : field(name, Value.Real.class).value();
    }

    public List<Double> numbers(String name) {
        return field(name, Value.Reals.class).values();
    }

    public List<List<Double>> tuples(String name) {
        return field(name, Value.Tuples.class).values();
    }

    public boolean flag(String name) {
        return field(name, Value.Flag.class).value();
    }

    public DataTable table(String name) {
        return tables.stream()
                .filter(table -> table.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException("there is no table '" + name + "' among "
                        + tables.stream().map(DataTable::name).toList()));
    }

    private <T extends Value> T field(String name, Class<T> type) {
        Value value = fields.get(name);
        if (value == null || !type.isInstance(value)) {
            throw new NoSuchElementException("there is no '" + name + "' of that kind among " + fields.keySet());
        }
        return type.cast(value);
    }
}
