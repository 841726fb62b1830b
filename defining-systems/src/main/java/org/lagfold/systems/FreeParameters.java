package org.lagfold.systems;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.model.Frame;

/**
 * The parameters of a problem. Its last unknowns are the speed of the model's frame, if it has one, and then the free
 * parameters. The others keep their values.
 */
public final class FreeParameters {
    private final NamedValues base;
    private final Optional<Frame> frame;
    private final List<FreeParameter> free;
    private final List<FreeParameter> unknown;
    private final int[] positions;
    private final int[] ranks;

    /** For a model without a frame. */
    public FreeParameters(NamedValues base, List<FreeParameter> free) {
        this(base, Optional.empty(), free);
    }

    private FreeParameters(NamedValues base, Optional<Frame> frame, List<FreeParameter> free) {
        this.base = base;
        this.frame = frame;
        this.free = List.copyOf(free);
        unknown = Stream.concat(
                        frame.stream().map(known -> new FreeParameter(known.speed(), new Range(0, known.rate()))),
                        free.stream())
                .toList();
        positions = unknown.stream()
                .mapToInt(parameter -> base.names().indexOf(parameter.name()))
                .toArray();
        ranks = new int[base.names().size()];
        Arrays.fill(ranks, -1);
        IntStream.range(0, positions.length).forEach(k -> ranks[positions[k]] = k);
    }

    public static FreeParameters of(DefiningSystem.Request request) {
        return new FreeParameters(request.parameters(), request.model().frame(), request.free());
    }

    /** The same values with none free. */
    public FreeParameters frozen() {
        return new FreeParameters(base, frame, List.of());
    }

    public List<FreeParameter> free() {
        return free;
    }

    /** How many are unknown without being free; each has a phase condition. */
    public int solved() {
        return unknown.size() - free.size();
    }

    /** Which of the unknown parameters the model's k-th is, or -1. */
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

    /** The other unknowns, followed by the unknown parameters' values. */
    public double[] appendValues(double[] others, NamedValues parameters) {
        return append(others, parameter -> parameters.get(parameter.name()));
    }

    /** One number for each of the other unknowns, followed by one for each unknown parameter. */
    public double[] append(double[] others, ToDoubleFunction<FreeParameter> entry) {
        return DoubleStream.concat(DoubleStream.of(others), unknown.stream().mapToDouble(entry))
                .toArray();
    }

    /** The free parameters' positions, after so many other unknowns. */
    public Map<String, Integer> positionsAfter(int others) {
        Map<String, Integer> named = new LinkedHashMap<>();
        IntStream.range(0, free.size()).forEach(k -> named.put(free.get(k).name(), others + k));
        return named;
    }

    public double width(int rank) {
        return unknown.get(rank).range().width();
    }
}
