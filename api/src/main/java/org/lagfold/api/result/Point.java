package org.lagfold.api.result;

import java.util.List;
import org.lagfold.api.stability.Spectrum;

/**
 * A point of a branch.
 *
 * @param events what is special about it; none at an ordinary point
 */
public record Point(Solution solution, Spectrum spectrum, List<Event> events) {
    public Point {
        events = List.copyOf(events);
    }
}
