package org.example.plugin.damping;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.api.Context;
import org.lagfold.api.Measure;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Solution;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.api.stability.Stability;

/**
 * The equations {@code f = 0}, {@code g = 0} and {@code g' = 0}, where g is a {@link Border}'s test function. Their
 * Jacobian is the default one from differences, which suits models of up to some dozens of variables.
 *
 * @param centre the reference solution
 */
record DoubleRoot(Unknowns layout, Border border, double[] centre, double[] scales, Context context)
        implements ZeroProblem {
    /** The variables are taken to be of about the size of the largest one, or of 1 at the origin. */
    static DoubleRoot near(Unknowns layout, Equilibrium at, double root, Context context) {
        double[] y = layout.pack(at, root);
        LinearDde linear = layout.linearization(y);
        double[] sizes = new double[layout.variables()];
        double largest =
                DoubleStream.of(at.state().toArray()).map(Math::abs).max().orElseThrow();
        Arrays.fill(sizes, largest > 1e-10 ? largest : 1);
        double rate = linear.terms().stream()
                .flatMap(term -> term.matrix().stream())
                .mapToDouble(entry -> Math.abs(entry.value()))
                .max()
                .orElse(0);
        double[] scales =
                layout.join(sizes, Math.abs(root) + rate, free -> free.range().width());
        return new DoubleRoot(layout, Border.generic(layout.variables()).alignedAt(linear, root), y, scales, context);
    }

    Seed seed(List<String> kept) {
        return new Seed(this, centre, Optional.empty(), List.of(), kept);
    }

    @Override
    public int equations() {
        return layout.variables() + 2;
    }

    @Override
    public void residual(double[] y, double[] g) {
        Equilibrium at = layout.equilibrium(y);
        layout.model().evaluate(layout.model().atRest(at.state(), at.parameters()), g);
        System.arraycopy(taylor(y), 0, g, layout.variables(), 2);
    }

    private double[] taylor(double[] y) {
        return border.taylor(layout.linearization(y), layout.root(y));
    }

    @Override
    public Map<String, Integer> named() {
        return layout.named();
    }

    @Override
    public double accuracy() {
        return Math.max(1e-13, 10 * layout.model().derivativeError());
    }

    @Override
    public Solution solution(double[] y) {
        return layout.equilibrium(y);
    }

    @Override
    public double[] embed(Point point) {
        return layout.pack(
                (Equilibrium) point.solution(), point.fields().getOrDefault(CriticalDamping.ROOT, layout.root(centre)));
    }

    @Override
    public Map<String, Double> fields(double[] y) {
        return Map.of(CriticalDamping.ROOT, layout.root(y));
    }

    @Override
    public Event detail(Event event, double[] y) {
        return event.with(CriticalDamping.ROOT, layout.root(y));
    }

    /** Without the double root, which no eigenvalue solver gets to more than half its digits. */
    @Override
    public Spectrum spectrum(double[] y, Optional<Spectrum> nearby) {
        return context.chosen(Stability.class)
                .roots(new Stability.Request(layout.linearization(y), Optional.empty(), context))
                .without(held(y).stream().map(Eigenvalue::value).toList());
    }

    @Override
    public List<Eigenvalue> held(double[] y) {
        return Collections.nCopies(
                2, new Eigenvalue(new Complex(layout.root(y), 0), 100 * accuracy() * layout.root(scales)));
    }

    /** Where the root is zero, other equilibria may cross this one, and then the Jacobian loses rank. */
    @Override
    public List<Monitor> monitors() {
        return List.of(
                new Monitor(
                        CriticalDamping.TRIPLE_ROOT,
                        y -> new Measure(taylor(y)[2], 100 * accuracy() / layout.root(scales)),
                        false),
                new Monitor(
                        Types.BOGDANOV_TAKENS,
                        y -> new Measure(layout.root(y), accuracy() * layout.root(scales)),
                        true));
    }

    /** The curve ends where a delay would become an advance. */
    @Override
    public List<Limit> limits() {
        return IntStream.rangeClosed(1, layout.model().delays().size())
                .filter(j -> delay(j, centre) > 0)
                .mapToObj(j -> new Limit(Event.end(EndReason.NEGATIVE_DELAY), y -> delay(j, y), false))
                .toList();
    }

    private double delay(int j, double[] y) {
        return layout.linearization(y).terms().get(j).delay();
    }

    /** A scale grows with its unknown, and never shrinks, so that the unknown can pass through zero. */
    @Override
    public ZeroProblem centredAt(double[] y) {
        double[] grown = scales.clone();
        IntStream.rangeClosed(0, layout.variables()).forEach(i -> grown[i] = Math.max(scales[i], Math.abs(y[i])));
        return new DoubleRoot(
                layout, border.alignedAt(layout.linearization(y), layout.root(y)), y.clone(), grown, context);
    }
}
