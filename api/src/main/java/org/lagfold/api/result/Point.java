package org.lagfold.api.result;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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

    /** Whether it is a connection, or an orbit that stands for one and so lists roots in place of multipliers. */
    public boolean isConnection() {
        return solution instanceof Connection || (solution instanceof Orbit && spectrum.kind() == Spectrum.Kind.ROOTS);
    }
}
