package org.lagfold.testkit;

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
 * @param slot the position of x among the unknowns; the parameters take the others in their order
 */
record Quadric(List<String> names, double floor, int slot) implements ZeroProblem {
    static final String MONITORED = "monitored";

    static double x(Point point) {
        return ((Equilibrium) point.solution()).state().get("x");
    }

    /** The unknowns for these values. */
    double[] join(double x, double... parameters) {
        return Algebra.vector(1 + names.size(), i -> i == slot ? x : parameters[i < slot ? i : i - 1]);
    }

    private int position(int parameter) {
        return parameter < slot ? parameter : parameter + 1;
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
        return names.stream().collect(Collectors.toMap(name -> name, name -> position(names.indexOf(name))));
    }

    @Override
    public double accuracy() {
        return 1e-14;
    }

    @Override
    public Solution solution(double[] y) {
        return new Equilibrium(
                new NamedValues(names, Algebra.vector(names.size(), k -> y[position(k)])),
                new NamedValues(List.of("x"), y[slot]));
    }

    @Override
    public Spectrum spectrum(double[] y, Optional<Spectrum> nearby) {
        return new Spectrum(
                Spectrum.Kind.ROOTS,
                Stream.of(new Complex(-2 * y[slot], 0), new Complex(y[slot] - 0.6, 2), new Complex(y[slot] - 0.6, -2))
                        .map(root -> new Eigenvalue(root, 1e-14))
                        .toList(),
                Double.NEGATIVE_INFINITY,
                OptionalDouble.empty(),
                Optional.empty());
    }

    @Override
    public Map<String, Double> fields(double[] y) {
        return Map.of("twice", 2 * y[slot]);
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
        return List.of(new Monitor(MONITORED, y -> new Measure(y[slot] + 0.5, 1e-14), false));
    }

    @Override
    public List<Limit> limits() {
        return List.of(new Limit(Event.end(EndReason.NEGATIVE_DELAY), y -> y[slot] - floor, false));
    }

    @Override
    public ZeroProblem centredAt(double[] y) {
        return this;
    }

    @Override
    public double[] embed(Point point) {
        return join(x(point), point.solution().parameters().toArray());
    }
}
