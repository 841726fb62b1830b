package org.lagfold.normalforms;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.model.Model;
import org.lagfold.api.normalform.NormalForms;
import org.lagfold.numerics.dense.CharacteristicMatrix;
import org.lagfold.numerics.series.Monomials;
import org.lagfold.numerics.series.Series;

/**
 * A centre manifold {@code x = h(z)} and the normal form {@code z' = g(z)} on it, as power series in the critical modes
 * and, if wanted, in the free parameters, which are counted in widths of their ranges.
 *
 * <p>In the {@link Substitution} of both into the equation, each monomial of rate r leaves a linear system with the
 * matrix {@code D(r)}. Where that is singular the monomial is resonant, and a term of g makes it solvable. A Jordan
 * block or a parameter couples monomials of one degree, but only one way, so repeated sweeps settle them exactly.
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
    private final Substitution equation;
    private final CharacteristicMatrix nearZero;
    private final Drift drift;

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
        nearZero = matrix.nearZero();
        drift = new Drift(request, basis);
        g = new Series[modes.size()];
        for (int j = 0; j < g.length; j++) {
            g[j] = basis.constant(0);
            if (modes.get(j).response().isEmpty()) {
                g[j] = g[j].plus(basis.linear(j + 1), Complex.ONE);
            }
            place(basis.linear(j), modes.get(j).vector());
        }
        equation = new Substitution(request, free, basis, rates, h, g, drift);
        for (int degree = free.isEmpty() ? 2 : 1; degree <= order; degree++) {
            boolean coupled = Stream.of(g).anyMatch(series -> largest(series, 1, true) > 0);
            for (int sweep = 0; sweep < (coupled ? 2 * degree + 1 : 1); sweep++) {
                sweep(degree);
            }
        }
    }

    private void sweep(int degree) {
        Series[] defect = equation.defect();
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
                            turns -> resonant.isEmpty()
                                    ? matrixAt(rates[monomial]).solver(rates[monomial])
                                    : bordered(resonant.getAsInt()))
                    .apply(right);
            place(monomial, x);
            resonant.ifPresent(j -> g[j] = g[j].plus(monomial, x[h.length]));
        }
    }

    private CharacteristicMatrix matrixAt(Complex rate) {
        return rate.abs() == 0 ? nearZero : matrix;
    }

    private void place(int monomial, Complex[] x) {
        Complex[] state = rates[monomial].abs() == 0 ? drift.absorb(monomial, x) : x;
        Arrays.setAll(h, i -> h[i].plus(monomial, state[i]));
    }

    private UnaryOperator<Complex[]> bordered(int j) {
        Mode mode = modes.get(j);
        Mode eigenvector = modes.stream()
                .filter(other -> other.turns().equals(mode.turns()))
                .findFirst()
                .orElseThrow();
        return matrixAt(mode.root()).borderedSolver(mode.root(), mode.response().orElseThrow(), eigenvector.vector());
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

    /** Throws {@link Degenerate} if a root that is not one of the modes' lies at a rate that occurs. */
    Reduction checked() {
        Set<List<Integer>> seen = new HashSet<>();
        for (int m = 0; m < basis.size(); m++) {
            List<Integer> turns = turns(m);
            long expected =
                    modes.stream().filter(mode -> mode.turns().equals(turns)).count();
            if (seen.add(turns)
                    && rates[m].im() >= 0
                    && matrixAt(rates[m]).rootsWithin(rates[m], COINCIDENT * rate()) > expected) {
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
        NamedValues values = drift.applied(request.equilibrium().parameters(), point);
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
