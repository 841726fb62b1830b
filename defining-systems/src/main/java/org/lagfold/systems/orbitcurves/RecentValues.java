package org.lagfold.systems.orbitcurves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** A costly function of a point that remembers its latest results, since a step comes back to its ends. */
final class RecentValues<T> {
    private static final int KEPT = 16;

    private record Entry<T>(double[] point, T result) {}

    private final Function<double[], T> function;
    private final List<Entry<T>> entries = new ArrayList<>();

    RecentValues(Function<double[], T> function) {
        this.function = function;
    }

    T at(double[] point) {
        for (Entry<T> entry : entries) {
            if (Arrays.equals(entry.point, point)) {
                return entry.result;
            }
        }
        T result = function.apply(point);
        entries.add(0, new Entry<>(point.clone(), result));
        entries.subList(Math.min(KEPT, entries.size()), entries.size()).clear();
        return result;
    }
}
