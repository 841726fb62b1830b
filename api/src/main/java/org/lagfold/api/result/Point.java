package org.lagfold.api.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.lagfold.api.NamedValues;
import org.lagfold.api.stability.Spectrum;

/**
 * A point of a branch.
 *
 * @param fields what every point of its curve has, such as the {@code frequency} on a Hopf curve
 * @param events what is special about it; none at an ordinary point
 */
public record Point(Solution solution, Spectrum spectrum, Map<String, Double> fields, List<Event> events) {
    public Point {
        fields = Collections.unmodifiableMap(new TreeMap<>(fields));
        events = List.copyOf(events);
    }

    /** A point without fields. */
    public Point(Solution solution, Spectrum spectrum, List<Event> events) {
        this(solution, spectrum, Map.of(), events);
    }

    /**
     * Its numbers by their paths in the summary, such as {@code state.x}: those of the solution, and then the fields.
     */
    public Map<String, Double> numbers() {
        Map<String, Double> numbers = new LinkedHashMap<>();
        BiConsumer<String, NamedValues> group = (name, values) -> {
            double[] entries = values.toArray();
            IntStream.range(0, entries.length)
                    .forEach(i -> numbers.put(name + "." + values.names().get(i), entries[i]));
        };
        group.accept("parameters", solution.parameters());
        if (solution instanceof Equilibrium equilibrium) {
            group.accept("state", equilibrium.state());
        } else if (solution instanceof Orbit orbit) {
            numbers.put(Types.PERIOD, orbit.period());
            group.accept("max", orbit.max());
            group.accept("min", orbit.min());
            group.accept("mean", orbit.mean());
        } else if (solution instanceof Connection connection) {
            numbers.put("duration", connection.duration());
            group.accept("max", connection.max());
            group.accept("min", connection.min());
        }
        numbers.putAll(fields);
        return numbers;
    }

    /** Whether it is a connection, or an orbit that stands for one and so lists roots in place of multipliers. */
    public boolean isConnection() {
        return solution instanceof Connection || (solution instanceof Orbit && spectrum.kind() == Spectrum.Kind.ROOTS);
    }
}
