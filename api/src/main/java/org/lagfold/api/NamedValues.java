package org.lagfold.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Numbers addressed by name, in a fixed order: parameter values, or a state. Immutable. */
public final class NamedValues {
    private final List<String> names;
    private final double[] values;

    public NamedValues(List<String> names, double... values) {
        if (names.size() != values.length) {
            throw new IllegalArgumentException(values.length + " values for the names " + names);
        }
        this.names = List.copyOf(names);
        this.values = values.clone();
    }

    public List<String> names() {
        return names;
    }

    /** The value of a name, which must be one of {@link #names}. */
    public double get(String name) {
        return values[position(name)];
    }

    /** A copy with one value replaced. */
    public NamedValues with(String name, double value) {
        NamedValues copy = new NamedValues(names, values);
        copy.values[position(name)] = value;
        return copy;
    }

    /** A copy of the values, in the order of the names. */
    public double[] toArray() {
        return values.clone();
    }

    private int position(String name) {
        int position = names.indexOf(name);
        if (position < 0) {
            throw new IllegalArgumentException("there is no '" + name + "' among " + names);
        }
        return position;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NamedValues that && names.equals(that.names) && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return 31 * names.hashCode() + Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return IntStream.range(0, values.length)
                .mapToObj(i -> names.get(i) + " = " + values[i])
                .collect(Collectors.joining(", "));
    }
}
