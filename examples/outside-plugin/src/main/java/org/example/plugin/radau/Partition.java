package org.example.plugin.radau;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.mesh.MeshLayout;

/** The ends of a mesh's intervals, from 0 to 1. */
record Partition(double[] ends) {
    /** Takes the inner ends by their numbers. */
    static Partition of(int count, IntToDoubleFunction end) {
        return new Partition(IntStream.rangeClosed(0, count)
                .mapToDouble(k -> k == 0 ? 0 : k == count ? 1 : end.applyAsDouble(k))
                .toArray());
    }

    int count() {
        return ends.length - 1;
    }

    double length(int interval) {
        return ends[interval + 1] - ends[interval];
    }

    /** The interval that holds s, or the nearest. An interval owns its right end, where it has a Radau point. */
    int interval(double s) {
        int found = Arrays.binarySearch(ends, s);
        return Math.max(0, Math.min(count() - 1, found >= 0 ? found - 1 : -found - 2));
    }

    /** The position s, counted in intervals. The outer ones repeat beyond 0 and 1. */
    double index(double s) {
        int i = interval(s);
        return i + (s - ends[i]) / length(i);
    }

    /** The inverse of {@link #index}. */
    double position(double index) {
        int i = (int) Math.max(0, Math.min(count() - 1, index));
        return ends[i] + (index - i) * length(i);
    }

    Partition halved() {
        return of(2 * count(), k -> position(k / 2.0));
    }

    MeshLayout layout(int degree) {
        return new MeshLayout(Radau.ID, degree, DoubleStream.of(ends).boxed().toList());
    }
}
