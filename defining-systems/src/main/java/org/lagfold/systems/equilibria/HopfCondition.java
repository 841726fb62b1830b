package org.lagfold.systems.equilibria;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Types;
import org.lagfold.api.result.Value;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.CharacteristicMatrix;
import org.lagfold.systems.RightHandSide;
import org.lagfold.systems.Scaling;

/**
 * The equation {@code D(i w) (a + i w b) = 0}, with its imaginary part divided by w, and two normalizations. All is
 * then analytic in {@code k = w^2}, so the curve runs into a Bogdanov-Takens point as a regular one, with a and b the
 * Jordan chain there; the usual system for w is singular at that point. The own unknowns are a, b and k.
 */
final class HopfCondition implements Condition {
    private final double[] reference;
    private final double[] scales;
    private final int n;

    private HopfCondition(double[] reference, double[] stateScales, double squareScale) {
        this.reference = reference;
        n = stateScales.length;
        double rate = Math.sqrt(squareScale);
        double size = Math.max(
                Vectors.scaledMax(Arrays.copyOf(reference, n), stateScales),
                rate * Vectors.scaledMax(Arrays.copyOfRange(reference, n, 2 * n), stateScales));
        scales = IntStream.rangeClosed(0, 2 * n)
                .mapToDouble(i -> i == 2 * n ? squareScale : size * stateScales[i % n] / (i < n ? 1 : rate))
                .toArray();
    }

    /** Takes a frequency of 0 at a Bogdanov-Takens point. */
    static HopfCondition at(CharacteristicMatrix matrix, double frequency, double[] stateScales) {
        Complex[] q = matrix.nullVector(new Complex(0, frequency));
        DoubleStream b = frequency == 0
                ? Stream.of(matrix.generalizedVector(q)).mapToDouble(Complex::re)
                : Stream.of(q).mapToDouble(entry -> entry.im() / frequency);
        double[] own = Stream.of(Stream.of(q).mapToDouble(Complex::re), b, DoubleStream.of(frequency * frequency))
                .flatMapToDouble(part -> part)
                .toArray();
        return new HopfCondition(own, stateScales, Math.pow(Math.max(frequency, 0.3 * matrix.rate()), 2));
    }

    @Override
    public String type() {
        return Types.HOPF;
    }

    @Override
    public double[] reference() {
        return reference;
    }

    @Override
    public double[] scales() {
        return scales;
    }

    @Override
    public double[] weights() {
        double[] weights = new double[2 * n + 1];
        weights[2 * n] = 0.25;
        return weights;
    }

    @Override
    public double[] residual(RightHandSide f, LinearDde linear, double[] own) {
        double k = own[2 * n];
        double[] g = new double[2 * n + 2];
        add(g, linear.mass(), 0, 1, own);
        for (LinearDde.Term term : linear.terms()) {
            double tau = term.delay();
            double x = Math.sqrt(Math.abs(k)) * tau;
            double sinc = x == 0 ? 1 : (k > 0 ? Math.sin(x) : Math.sinh(x)) / x;
            add(g, term.matrix(), k > 0 ? -Math.cos(x) : -Math.cosh(x), tau * sinc, own);
        }
        // The change of the eigenvector is normal to the reference, as a complex vector.
        for (int i = 0; i < n; i++) {
            double a = reference[i] / scales[i];
            double b = reference[n + i] / scales[i];
            double da = (own[i] - reference[i]) / scales[i];
            double db = (own[n + i] - reference[n + i]) / scales[i];
            g[2 * n] += a * da + Math.max(0, reference[2 * n]) * b * db;
            g[2 * n + 1] += a * db - b * da;
        }
        return g;
    }

    /** Adds {@code (even + i w odd) A (a + i w b)}. */
    private void add(double[] g, List<MatrixEntry> matrix, double even, double odd, double[] own) {
        for (MatrixEntry entry : matrix) {
            double a = entry.value() * own[entry.column()];
            double b = entry.value() * own[n + entry.column()];
            g[entry.row()] += even * a - own[2 * n] * odd * b;
            g[n + entry.row()] += odd * a + even * b;
        }
    }

    @Override
    public Condition movedTo(double[] own, double[] stateScales, double[] parameterStep) {
        return new HopfCondition(own, stateScales, Math.max(own[2 * n], Scaling.shrunk(scales[2 * n], own[2 * n])));
    }

    /** The square root would make much of a k that is rounding. */
    private double frequency(double[] own) {
        return own[2 * n] < 1e-11 * scales[2 * n] ? 0 : Math.sqrt(own[2 * n]);
    }

    @Override
    public List<Complex> held(double[] own) {
        return List.of(new Complex(0, frequency(own)), new Complex(0, 0 - frequency(own)));
    }

    @Override
    public Event point(double[] own) {
        return Event.of(Types.HOPF).with(Types.FREQUENCY, frequency(own));
    }

    @Override
    public Event crossing(double[] own, double other) {
        double frequency = frequency(own);
        return other == 0
                ? Event.of(Types.ZERO_HOPF).with(Types.FREQUENCY, frequency)
                : Event.of(Types.HOPF_HOPF)
                        .with(
                                Types.FREQUENCIES,
                                new Value.Reals(List.of(Math.min(frequency, other), Math.max(frequency, other))));
    }

    @Override
    public String degenerateType() {
        return Types.GENERALIZED_HOPF;
    }

    @Override
    public Optional<double[]> direction(double[] own) {
        return Optional.empty();
    }

    /** It counts as singular because it is so where a solution persists. */
    @Override
    public List<ZeroProblem.Limit> limits() {
        return List.of(new ZeroProblem.Limit(
                List.of(Event.of(Types.BOGDANOV_TAKENS), Event.end(EndReason.BIFURCATION)), own -> own[2 * n], true));
    }

    @Override
    public double[] embed(Point point) {
        double[] own = reference.clone();
        own[2 * n] = Math.pow(point.fields().getOrDefault(Types.FREQUENCY, 0.0), 2);
        return own;
    }
}
