package org.lagfold.systems;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.FreeParameter;

/** The parameters of a problem. The free ones are its last unknowns, and the others keep their values. */
public final class FreeParameters {
    private final NamedValues base;
    private final List<FreeParameter> free;
    private final int[] positions;
    private final int[] ranks;

    public FreeParameters(NamedValues base, List<FreeParameter> free) {
        this.base = base;
        this.free = List.copyOf(free);
        positions = free.stream()
                .mapToInt(parameter -> base.names().indexOf(parameter.name()))
                .toArray();
        ranks = new int[base.names().size()];
        Arrays.fill(ranks, -1);
        IntStream.range(0, positions.length).forEach(k -> ranks[positions[k]] = k);
    }

    /** The same values with none free. */
    public FreeParameters frozen() {
        return new FreeParameters(base, List.of());
    }

    public List<FreeParameter> free() {
        return free;
    }

    /** Which of the free parameters the model's k-th is, or -1. */
    public int rank(int k) {
        return k < ranks.length ? ranks[k] : -1;
    }

    /** The values of all parameters at a point. */
    public double[] all(double[] y) {
        double[] values = base.toArray();
        for (int k = 0; k < positions.length; k++) {
            values[positions[k]] = y[y.length - positions.length + k];
        }
        return values;
    }

    public NamedValues named(double[] y) {
        return new NamedValues(base.names(), all(y));
    }

    /** The other unknowns, followed by the free parameters' values. */
    public double[] appendValues(double[] others, NamedValues parameters) {
        return append(others, parameter -> parameters.get(parameter.name()));
    }

    /** One number for each of the other unknowns, followed by one for each free parameter. */
    public double[] append(double[] others, ToDoubleFunction<FreeParameter> entry) {
        return DoubleStream.concat(DoubleStream.of(others), free.stream().mapToDouble(entry))
                .toArray();
    }

    /** The free parameters' positions, after so many other unknowns. */
    public Map<String, Integer> positionsAfter(int others) {
        Map<String, Integer> named = new LinkedHashMap<>();
        IntStream.range(0, free.size()).forEach(k -> named.put(free.get(k).name(), others + k));
        return named;
    }

    public double width(int rank) {
        return free.get(rank).range().width();
    }
}
