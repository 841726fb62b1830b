package org.lagfold.api.analysis;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Value;

/**
 * The pieces of work that a long step has finished. A step that is resumed runs from its beginning and puts out all of
 * its results again, but can recall these pieces in place of computing them. The host drops the journal when the step
 * ends, or when anything that decides the step has changed. Any thread may use it.
 */
public interface Journal {
    /** What this step kept under the key in an earlier run, to the last bit. */
    Optional<Entry> recall(String key);

    /** Keeps a whole piece. The key must stand for the same work in every run of the step. */
    void keep(String key, Entry entry);

    /** The journal of a run that cannot be resumed. */
    static Journal none() {
        return new Journal() {
            @Override
            public Optional<Entry> recall(String key) {
                return Optional.empty();
            }

            @Override
            public void keep(String key, Entry entry) {}
        };
    }

    /** One piece. Its fields stay in their order. */
    record Entry(Map<String, Value> fields, List<Point> points, Optional<Motion> motion) {
        public Entry {
            fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
            points = List.copyOf(points);
        }
    }
}
