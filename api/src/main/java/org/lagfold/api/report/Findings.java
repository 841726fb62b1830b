package org.lagfold.api.report;

import java.util.ArrayList;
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
    private static final int DIGITS = 7;
    private static final int MOST_ITEMS = 6;
    private static final int MOST_IN_GROUP = 6;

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

    /** The fields for people, as pairs of a name and a text. Those of one group, such as {@code max}, share a line. */
    public List<List<String>> lines() {
        Map<String, List<String>> groups = new LinkedHashMap<>();
        fields.forEach((name, value) -> {
            int dot = name.lastIndexOf('.');
            groups.computeIfAbsent(dot < 0 ? name : name.substring(0, dot), group -> new ArrayList<>())
                    .add((dot < 0 ? "" : name.substring(dot + 1) + " = ") + text(value));
        });
        return groups.entrySet().stream()
                .map(group -> List.of(group.getKey(), first(group.getValue(), MOST_IN_GROUP, "; ")))
                .toList();
    }

    private static String text(Value value) {
        if (value instanceof Value.Real real) {
            return Digits.significant(real.value(), DIGITS);
        } else if (value instanceof Value.Count count) {
            return Long.toString(count.value());
        } else if (value instanceof Value.Flag flag) {
            return flag.value() ? "yes" : "no";
        } else if (value instanceof Value.Reals reals) {
            return list(reals.values());
        } else if (value instanceof Value.Tuples tuples) {
            return first(tuples.values().stream().map(x -> "(" + list(x) + ")").toList(), MOST_ITEMS, ", ");
        }
        return ((Value.Text) value).value();
    }

    private static String list(List<Double> numbers) {
        return first(numbers.stream().map(x -> Digits.significant(x, 4)).toList(), MOST_ITEMS, ", ");
    }

    private static String first(List<String> items, int most, String separator) {
        return items.isEmpty()
                ? "none"
                : String.join(separator, items.subList(0, Math.min(most, items.size())))
                        + (items.size() > most ? " and " + (items.size() - most) + " more" : "");
    }
}
