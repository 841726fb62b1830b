package org.lagfold.continuation.curve;

import java.util.List;
import org.lagfold.api.result.Event;

/**
 * What to report where a side of a branch ends without a located point.
 *
 * @param events the last is the end
 * @param ahead how far along the last tangent the end lies
 */
record Ending(List<Event> events, double ahead) {
    /** At the last point. */
    Ending(Event end) {
        this(List.of(end), 0);
    }
}
