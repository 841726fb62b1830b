package org.lagfold.systems;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.model.Frame;

/**
 * The parameters of a problem. Its last unknowns are the speed of the model's frame, if it has one, and then the free
 * parameters. The others keep their values. Each unknown one has a scale, which {@link Scaling} chooses.
 */
public final class FreeParameters {
    private final NamedValues base;
    private final Optional<Frame> frame;
    private final List<FreeParameter> free;

    /** The ranges of these are as wide as their scales. */
    private final List<FreeParameter> unknown;

    /** Those of the bifurcation where the branch starts. */
    private final Map<String, Double> errors;

    private final int[] positions;
    private final int[] ranks;

    /** For a model without a frame. */
    public FreeParameters(NamedValues base, List<FreeParameter> free) {
        this(base, Optional.empty(), free, free, Map.of());
    }

    private FreeParameters(
            NamedValues base,
            Optional<Frame> frame,
            List<FreeParameter> free,
            List<FreeParameter> near,
            Map<String, Double> errors) {
        this.base = base;
        this.frame = frame;
        this.free = List.copyOf(free);
        this.errors = errors;
        unknown = Stream.concat(
                        frame.stream().map(known -> new FreeParameter(known.speed(), new Range(0, known.rate()))),
                        near.stream())
                .toList();
        positions = unknown.stream()
                .mapToInt(parameter -> base.names().indexOf(parameter.name()))
                .toArray();
        ranks = new int[base.names().size()];
        Arrays.fill(ranks, -1);
        IntStream.range(0, positions.length).forEach(k -> ranks[positions[k]] = k);
    }

    /** With the widths of the ranges as their scales. */
    public static FreeParameters of(DefiningSystem.Request request) {
        Map<String, Double> errors = request.origin() instanceof Origin.Found found
                        && found.event().isBifurcation()
                        && !found.varied().isEmpty()
                ? Map.of(found.varied().get(0), found.event().error())
                : Map.of();
        return new FreeParameters(
                request.parameters(), request.model().frame(), request.free(), request.free(), errors);
    }

    /** The same values with none free. */
    public FreeParameters frozen() {
        return new FreeParameters(base, frame, List.of(), List.of(), errors);
    }

    /** The same values with none unknown, not even the frame's speed. */
    FreeParameters fixed() {
        return new FreeParameters(base, List.of());
    }

    /** Takes the values of all parameters, and a scale for each free one. No scale exceeds the width of the range. */
    FreeParameters withScales(double[] all, IntToDoubleFunction scale) {
        double[] values = ofFree(all);
        double[] scales = IntStream.range(0, free.size()).mapToDouble(scale).toArray();
        List<FreeParameter> near = IntStream.range(0, free.size())
                .mapToObj(k -> scales[k] < width(k)
                        ? new FreeParameter(
                                free.get(k).name(), new Range(values[k] - scales[k] / 2, values[k] + scales[k] / 2))
                        : free.get(k))
                .toList();
        return new FreeParameters(base, frame, free, near, errors);
    }

    /** The free parameters, each with a range round its value that is as wide as its scale. */
    public List<FreeParameter> near() {
        return unknown.subList(solved(), unknown.size());
    }

    /** Which of the model's parameters the k-th free one is. */
    int position(int k) {
        return positions[solved() + k];
    }

    /** The free parameters' entries, of one for each of the model's parameters. */
    double[] ofFree(double[] all) {
        return IntStream.of(positions).skip(solved()).mapToDouble(k -> all[k]).toArray();
    }

    /** The error of the k-th free parameter at the bifurcation where the branch starts, or 0 if none is known. */
    double errorAtStart(int k) {
        return errors.getOrDefault(free.get(k).name(), 0.0);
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

    /** The scales of the other unknowns, followed by the unknown parameters'. */
    public double[] appendScales(double[] others) {
        return append(others, parameter -> parameter.range().width());
    }

    /** The scale of the k-th free parameter; a frame's speed comes before the first, at -1. */
    public double scale(int k) {
        return unknown.get(solved() + k).range().width();
    }

    /** The middle of the k-th free parameter's range in {@link #near}. */
    double centre(int k) {
        return near().get(k).range().low() + scale(k) / 2;
    }

    /** The width of the k-th free parameter's whole range. */
    double width(int k) {
        return free.get(k).range().width();
    }
}
