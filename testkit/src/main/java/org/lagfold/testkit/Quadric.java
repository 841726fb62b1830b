package org.lagfold.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.Measure;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.continuation.Singularity;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Solution;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/**
 * The solutions of {@code x^2 + p^2 + q^2 + ... = 1}, as equilibria x with the root {@code -2x}. A pair of roots
 * {@code x - 0.6 +- 2i} makes Hopf points, a monitor vanishes at {@code x = -0.5}, and the branch may end at a floor.
 *
 * @param names those of the parameters
 * @param floor the least x
 */
record Quadric(List<String> names, double floor) implements ZeroProblem {
    static final String MONITORED = "monitored";

    static double x(Point point) {
        return ((Equilibrium) point.solution()).state().get("x");
    }

    @Override
    public int equations() {
        return 1;
    }

    @Override
    public double[] scales() {
        return Algebra.vector(1 + names.size(), i -> 2);
    }

    @Override
    public void residual(double[] y, double[] g) {
        g[0] = DoubleStream.of(y).map(u -> u * u).sum() - 1;
    }

    @Override
    public void linearize(double[] y, double[] g, MatrixSink jacobian) {
        residual(y, g);
        IntStream.range(0, y.length).forEach(i -> jacobian.add(0, i, 2 * y[i]));
    }

    @Override
    public Map<String, Integer> named() {
        return names.stream().collect(Collectors.toMap(name -> name, name -> 1 + names.indexOf(name)));
    }

    @Override
    public double accuracy() {
        return 1e-14;
    }

    @Override
    public Solution solution(double[] y) {
        return new Equilibrium(
                new NamedValues(names, Arrays.copyOfRange(y, 1, y.length)), new NamedValues(List.of("x"), y[0]));
    }

    @Override
    public Spectrum spectrum(double[] y, Optional<Spectrum> nearby) {
        return new Spectrum(
                Spectrum.Kind.ROOTS,
                Stream.of(new Complex(-2 * y[0], 0), new Complex(y[0] - 0.6, 2), new Complex(y[0] - 0.6, -2))
                        .map(root -> new Eigenvalue(root, 1e-14))
                        .toList(),
                Double.NEGATIVE_INFINITY,
                OptionalDouble.empty(),
                Optional.empty());
    }

    @Override
    public Map<String, Double> fields(double[] y) {
        return Map.of("twice", 2 * y[0]);
    }

    @Override
    public Optional<Event> classify(Singularity singularity, double[] y) {
        return Optional.of(Event.of(
                singularity instanceof Singularity.Turning
                        ? Types.FOLD
                        : singularity instanceof Singularity.Crossing ? Types.HOPF : Types.BRANCH_POINT));
    }

    @Override
    public List<Monitor> monitors() {
        return List.of(new Monitor(MONITORED, y -> new Measure(y[0] + 0.5, 1e-14), false));
    }

    @Override
    public List<Limit> limits() {
        return List.of(new Limit(Event.end(EndReason.NEGATIVE_DELAY), y -> y[0] - floor, false));
    }

    @Override
    public ZeroProblem centredAt(double[] y) {
        return this;
    }

    @Override
    public double[] embed(Point point) {
        return DoubleStream.concat(
                        DoubleStream.of(x(point)),
                        DoubleStream.of(point.solution().parameters().toArray()))
                .toArray();
    }
}
