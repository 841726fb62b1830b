package org.lagfold.normalforms;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.model.Arguments;
import org.lagfold.api.model.Model;
import org.lagfold.api.normalform.NormalForms;
import org.lagfold.numerics.dense.CharacteristicMatrix;
import org.lagfold.numerics.series.Monomials;
import org.lagfold.numerics.series.Series;

/**
 * A centre manifold {@code x = h(z)} and the normal form {@code z' = g(z)} on it, as power series in the critical modes
 * and, if wanted, in the free parameters, which are counted in widths of their ranges.
 *
 * <p>Along the flow of g, time derivatives are Lie derivatives L, so the past is {@code x(t - tau) = exp(-tau L) h}. That
 * holds for a delay that is itself a series, which covers state-dependent and nested delays. Substituted in the equation,
 * each monomial of rate r leaves a linear system with the matrix {@code D(r)}. Where that is singular the monomial is
 * resonant, and a term of g makes it solvable. A Jordan block or a parameter couples monomials of one degree, but only
 * one way, so repeated sweeps settle them exactly.
 */
final class Reduction {
    /** Roots nearer than this, relative to the typical rate, count as one. */
    private static final double COINCIDENT = 1e-6;

    private final NormalForms.Request request;
    private final Model model;
    private final CharacteristicMatrix matrix;
    private final List<Mode> modes;
    private final List<FreeParameter> free;
    private final Monomials basis;
    private final Complex[] rates;
    private final Series[] h;

    /** The normal form without the roots on its diagonal. */
    private final Series[] g;

    private final Map<List<Integer>, UnaryOperator<Complex[]>> solvers = new HashMap<>();
    private final SampledExpansion sampled;

    /** Computes it to an order. Throws {@link Degenerate} if the equations are not smooth enough. */
    Reduction(
            NormalForms.Request request,
            CharacteristicMatrix matrix,
            List<Mode> modes,
            List<FreeParameter> free,
            int order) {
        this.request = request;
        this.matrix = matrix;
        this.modes = modes;
        this.free = free;
        model = request.model();
        basis = new Monomials(modes.size() + free.size(), order);
        rates = IntStream.range(0, basis.size())
                .mapToObj(m -> IntStream.range(0, modes.size())
                        .mapToObj(j -> modes.get(j).root().times(basis.exponent(m, j)))
                        .reduce(Complex.ZERO, Complex::plus))
                .toArray(Complex[]::new);
        h = DoubleStream.of(request.equilibrium().state().toArray())
                .mapToObj(basis::constant)
                .toArray(Series[]::new);
        g = new Series[modes.size()];
        for (int j = 0; j < g.length; j++) {
            g[j] = basis.constant(0);
            if (modes.get(j).response().isEmpty()) {
                g[j] = g[j].plus(basis.linear(j + 1), Complex.ONE);
            }
            for (int i = 0; i < h.length; i++) {
                h[i] = h[i].plus(basis.linear(j), modes.get(j).vector()[i]);
            }
        }
        sampled = sampledExpansion();
        for (int degree = free.isEmpty() ? 2 : 1; degree <= order; degree++) {
            boolean coupled = Stream.of(g).anyMatch(series -> largest(series, 1, true) > 0);
            for (int sweep = 0; sweep < (coupled ? 2 * degree + 1 : 1); sweep++) {
                sweep(degree);
            }
        }
    }

    private SampledExpansion sampledExpansion() {
        Arguments layout = model.arguments();
        NamedValues parameters = request.equilibrium().parameters();
        double[] base = new double[layout.length()];
        double[] scales = new double[layout.length()];
        for (int c = 0; c < layout.states(); c++) {
            base[c] = basis.constantTerm(h[c % h.length]);
            scales[c] = request.scales()[c % h.length];
        }
        System.arraycopy(parameters.toArray(), 0, base, layout.parameter(0), layout.parameters());
        free.forEach(p -> scales[layout.parameter(parameters.names().indexOf(p.name()))] =
                p.range().width());
        return new SampledExpansion(model, base, scales, basis.order());
    }

    private void sweep(int degree) {
        Series[] defect = defect();
        for (int m = degree == 1 ? basis.linear(modes.size()) : 0; m < basis.size(); m++) {
            if (basis.degree(m) != degree) {
                continue;
            }
            int monomial = m;
            Complex[] right =
                    Stream.of(defect).map(row -> row.coefficient(monomial)).toArray(Complex[]::new);
            if (!Stream.of(right).allMatch(entry -> Double.isFinite(entry.abs()))) {
                throw new Degenerate("the equations are not smooth at the equilibrium");
            }
            OptionalInt resonant = resonantWith(turns(m));
            Complex[] x = solvers.computeIfAbsent(
                            turns(m),
                            turns ->
                                    resonant.isEmpty() ? matrix.solver(rates[monomial]) : bordered(resonant.getAsInt()))
                    .apply(right);
            Arrays.setAll(h, i -> h[i].plus(monomial, x[i]));
            resonant.ifPresent(j -> g[j] = g[j].plus(monomial, x[h.length]));
        }
    }

    private UnaryOperator<Complex[]> bordered(int j) {
        Mode mode = modes.get(j);
        Mode eigenvector = modes.stream()
                .filter(other -> other.turns().equals(mode.turns()))
                .findFirst()
                .orElseThrow();
        return matrix.borderedSolver(mode.root(), mode.response().orElseThrow(), eigenvector.vector());
    }

    private List<Integer> turns(int monomial) {
        return IntStream.range(0, modes.get(0).turns().size())
                .mapToObj(k -> IntStream.range(0, modes.size())
                        .map(j -> modes.get(j).turns().get(k) * basis.exponent(monomial, j))
                        .sum())
                .toList();
    }

    private OptionalInt resonantWith(List<Integer> turns) {
        return IntStream.range(0, modes.size())
                .filter(j -> modes.get(j).turns().equals(turns)
                        && modes.get(j).response().isPresent())
                .findFirst();
    }

    /** The series {@code f - M x'}. */
    private Series[] defect() {
        Arguments layout = model.arguments();
        Series[] delays = new Series[layout.delays() + 1];
        Series[] known = new Series[layout.length()];
        IntFunction<Series> arguments = c -> {
            if (known[c] == null) {
                known[c] = c >= layout.states()
                        ? parameter(c - layout.states())
                        : c < h.length ? h[c] : past(h[c % h.length], delays[c / h.length]);
            }
            return known[c];
        };
        IntFunction<Series> rows = model.expand(arguments, basis).orElse(row -> sampled.row(row, arguments, basis));
        for (int j = 1; j < delays.length; j++) {
            delays[j] = rows.apply(h.length + j - 1);
        }
        Series[] defect = IntStream.range(0, h.length).mapToObj(rows).toArray(Series[]::new);
        model.mass()
                .forEach(m -> defect[m.row()] =
                        defect[m.row()].plus(lie(h[m.column()]).times(-m.value())));
        return defect;
    }

    private Series parameter(int k) {
        String name = model.parameters().get(k);
        Series value = basis.constant(request.equilibrium().parameters().get(name));
        for (int p = 0; p < free.size(); p++) {
            if (free.get(p).name().equals(name)) {
                value = value.plus(
                        basis.linear(modes.size() + p),
                        new Complex(free.get(p).range().width(), 0));
            }
        }
        return value;
    }

    /** The diagonal part of L acts on each monomial alone and commutes with the rest, whose exponential is a finite sum. */
    private Series past(Series x, Series delay) {
        double constant = basis.constantTerm(delay);
        Series shifted = exponential(x, basis.constant(-constant), this::nilpotent)
                .termwise(m -> rates[m].times(-constant).exp());
        Series change = delay.plus(basis.constant(-constant));
        return change.isZero() ? shifted : exponential(shifted, change.times(-1), this::lie);
    }

    /** The sum of {@code time^k operator^k x / k!}, which ends because one of the two factors does. */
    private Series exponential(Series x, Series time, UnaryOperator<Series> operator) {
        Series sum = x;
        Series factor = basis.constant(1);
        Series image = x;
        for (int k = 1; k <= 3 * basis.order() * basis.order() && !image.isZero() && !factor.isZero(); k++) {
            factor = factor.times(time).times(1.0 / k);
            image = operator.apply(image);
            sum = sum.plus(factor.times(image));
        }
        return sum;
    }

    private Series nilpotent(Series x) {
        return IntStream.range(0, g.length)
                .mapToObj(j -> g[j].times(x.derivative(j)))
                .reduce(Series::plus)
                .orElseThrow();
    }

    private Series lie(Series x) {
        return x.termwise(m -> rates[m]).plus(nilpotent(x));
    }

    /** Throws {@link Degenerate} if a root that is not one of the modes' lies at a rate that occurs. */
    Reduction checked() {
        Set<List<Integer>> seen = new HashSet<>();
        for (int m = 0; m < basis.size(); m++) {
            List<Integer> turns = turns(m);
            long expected =
                    modes.stream().filter(mode -> mode.turns().equals(turns)).count();
            if (seen.add(turns) && rates[m].im() >= 0 && matrix.rootsWithin(rates[m], COINCIDENT * rate()) > expected) {
                throw new Degenerate(
                        expected > 0
                                ? "the critical root is multiple"
                                : rates[m].im() == 0
                                        ? "there is a further root at zero"
                                        : "the critical frequencies are in resonance");
            }
        }
        return this;
    }

    /** A typical rate: the lowest critical frequency, if there is one. */
    double rate() {
        return modes.stream()
                .mapToDouble(mode -> mode.root().im())
                .filter(w -> w > 0)
                .min()
                .orElse(matrix.rate());
    }

    /** The right-hand side for mode j. */
    Series flow(int j) {
        return g[j].plus(basis.linear(j), modes.get(j).root());
    }

    /** The coefficient, in the equation for mode j, of the monomial with these exponents. */
    Complex coefficient(int j, int... exponents) {
        return g[j].coefficient(basis.number(exponents));
    }

    /** The largest coefficient of a degree in the normal form, among the terms without a parameter. */
    double largest(int degree) {
        return Stream.of(g)
                .mapToDouble(series -> largest(series, degree, false))
                .max()
                .orElseThrow();
    }

    /** The like for the manifold. */
    double curvature(int degree) {
        return Stream.of(h)
                .mapToDouble(series -> largest(series, degree, false))
                .max()
                .orElseThrow();
    }

    private double largest(Series series, int degree, boolean withParameters) {
        return IntStream.range(0, basis.size())
                .filter(m -> basis.degree(m) == degree
                        && (withParameters
                                || IntStream.range(0, modes.size())
                                                .map(j -> basis.exponent(m, j))
                                                .sum()
                                        == degree))
                .mapToDouble(m -> series.coefficient(m).abs())
                .max()
                .orElse(0);
    }

    /** By what factor a sampled expansion is less accurate than an exact one. */
    double roughness() {
        return model.derivativeError() > 0 ? 100 : 1;
    }

    /** The largest rate at which the parameters, over their ranges, push mode j off zero. */
    double drift(int j) {
        return IntStream.range(0, free.size())
                .mapToDouble(
                        p -> g[j].coefficient(basis.linear(modes.size() + p)).abs())
                .max()
                .orElse(0);
    }

    /** A point of the series' variables: the modes' values, then the parameters' changes. */
    Complex[] point(double[] changes, double... modeValues) {
        return DoubleStream.concat(
                        DoubleStream.of(modeValues), DoubleStream.of(changes).limit(free.size()))
                .mapToObj(x -> new Complex(x, 0))
                .toArray(Complex[]::new);
    }

    double[] state(Complex[] point) {
        return Stream.of(h).mapToDouble(series -> series.at(point).re()).toArray();
    }

    NamedValues namedState(Complex[] point) {
        return new NamedValues(model.variables(), state(point));
    }

    NamedValues parameters(Complex[] point) {
        NamedValues values = request.equilibrium().parameters();
        for (int p = 0; p < free.size(); p++) {
            String name = free.get(p).name();
            values = values.with(
                    name,
                    values.get(name)
                            + point[modes.size() + p].re() * free.get(p).range().width());
        }
        return values;
    }
}
