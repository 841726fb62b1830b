package org.lagfold.normalforms;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.Measure;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.model.Model;
import org.lagfold.api.normalform.NormalForms;
import org.lagfold.api.report.Digits;
import org.lagfold.numerics.Vectors;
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
    /** The error of a located point, as a share of the scales of the state and the parameters. */
    private static final double LOCATION = 1e-10;

    /** A generous bound on that error, for the coefficients that a symmetry or a persistent solution removes. */
    private static final double ROUGH_LOCATION = 1e-7;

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
    private final Noise noise;

    /** Whether the model's Taylor coefficients are finite. The first substitution shows that, before any solve. */
    private final boolean smooth;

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
        double[] scales = request.scales();
        noise = new Noise(
                equation,
                basis,
                h,
                scales,
                CharacteristicMatrix.rowSizes(request.linear(), scales, rate()),
                modes.get(0).response().isEmpty());
        Series[] first = equation.defect(0);
        smooth = Stream.of(first)
                .allMatch(row -> IntStream.range(0, basis.size())
                        .allMatch(m -> Double.isFinite(row.coefficient(m).abs())));
        int lowest = free.isEmpty() ? 2 : 1;
        for (int degree = lowest; degree <= order; degree++) {
            boolean coupled = Stream.of(g).anyMatch(series -> largest(series, 1, true) > 0);
            for (int sweep = 0; sweep < (coupled ? 2 * degree + 1 : 1); sweep++) {
                sweep(degree, degree == lowest && sweep == 0 ? first : equation.defect(0));
            }
        }
    }

    private void sweep(int degree, Series[] defect) {
        for (int m = degree == 1 ? basis.linear(modes.size()) : 0; m < basis.size(); m++) {
            if (basis.degree(m) != degree) {
                continue;
            }
            int monomial = m;
            Complex[] right =
                    Stream.of(defect).map(row -> row.coefficient(monomial)).toArray(Complex[]::new);
            if (!Stream.of(right).allMatch(entry -> Double.isFinite(entry.abs()))) {
                throw smooth ? new Degenerate("its coefficients overflow") : Degenerate.notSmooth();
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

    /** The monomials' distinct rates in the upper half plane, each by its first monomial. */
    private IntStream distinctRates(IntPredicate wanted) {
        Set<List<Integer>> seen = new HashSet<>();
        return IntStream.range(0, basis.size()).filter(m -> wanted.test(m) && rates[m].im() >= 0 && seen.add(turns(m)));
    }

    private int modesAt(int monomial) {
        return (int) modes.stream()
                .filter(mode -> mode.turns().equals(turns(monomial)))
                .count();
    }

    /**
     * Throws {@link Degenerate} if the modes are in resonance with each other, or if a further root lies at the rate of
     * a term of the manifold that the normal form depends on.
     */
    Reduction checked(CriticalRoots roots) {
        distinctRates(this::entersNormalForm).forEach(m -> {
            if (roots.crowd(rates[m], modesAt(m))) {
                throw new Degenerate(
                        modesAt(m) > 0
                                ? "the critical root is multiple"
                                : rates[m].im() == 0
                                        ? "there is a further root at zero"
                                        : "a further root is in resonance, at the frequency "
                                                + Digits.significant(rates[m].im(), 6));
            }
        });
        if (distinctRates(m -> modesAt(m) == 0)
                .anyMatch(m -> modes.stream().anyMatch(mode -> roots.coincide(mode.root(), rates[m])))) {
            throw new Degenerate("the critical frequencies are in resonance");
        }
        return this;
    }

    /** Whether a monomial divides a resonant one of the highest degree, in which about half the factors are conjugates. */
    private boolean entersNormalForm(int m) {
        return basis.degree(m) < basis.order()
                && IntStream.range(0, modes.size()).allMatch(j -> 2 * basis.exponent(m, j) <= basis.order() + 1);
    }

    /** Throws {@link Degenerate} if a further root is so near to any term's rate that the series predicts nothing. */
    Reduction fitToPredict() {
        if (distinctRates(m -> true)
                .anyMatch(m -> matrixAt(rates[m]).rootsWithin(rates[m], CriticalRoots.APART * rate()) > modesAt(m))) {
            throw new Degenerate("a further root is near a resonance");
        }
        return this;
    }

    /** The real part of a coefficient, with the noise of a relative error in each of its terms. */
    Measure measure(double relativeError, int j, int... exponents) {
        int m = basis.number(exponents);
        return new Measure(
                g[j].coefficient(m).re(),
                relativeError * terms(j, m)
                        + noise.leakage(m, modes.get(j).response().orElseThrow()));
    }

    /** As {@link #measure}, and with the noise from the error of a located point. */
    Measure measureAtPoint(double relativeError, int j, int... exponents) {
        Measure measure = measure(relativeError, j, exponents);
        return new Measure(
                measure.value(), measure.noise() + noise.sensitivity(basis.number(exponents), solver(j), LOCATION));
    }

    /**
     * Whether a coefficient below the highest degree stands out from its terms, and from what the terms of the next
     * degree add to it if the point is slightly off along a real mode or a parameter.
     */
    boolean standsOut(int j, int... exponents) {
        int[] own = Arrays.copyOf(exponents, modes.size() + free.size());
        double next = 0;
        for (int k = 0; k < own.length; k++) {
            if (k >= modes.size() || modes.get(k).root().abs() == 0) {
                int[] raised = own.clone();
                raised[k]++;
                next += terms(j, basis.number(raised)) * (k < modes.size() ? length(k) : 1);
            }
        }
        Measure measure = measure(ROUGH_LOCATION * roughness(), j, own);
        return Math.abs(measure.value()) > measure.noise() + ROUGH_LOCATION * roughness() * next;
    }

    /** Whether a free parameter pushes mode j off zero, by {@link #standsOut}. */
    boolean isPushed(int j) {
        return IntStream.range(modes.size(), modes.size() + free.size()).anyMatch(p -> {
            int[] exponents = new int[p + 1];
            exponents[p] = 1;
            return standsOut(j, exponents);
        });
    }

    /** The value of a mode at which the state has moved by its scale; 0 if the mode does not move it. */
    private double length(int j) {
        double[] sizes =
                Stream.of(modes.get(j).vector()).mapToDouble(Complex::abs).toArray();
        double speed = Vectors.scaledMax(sizes, request.scales());
        return speed > 0 ? 1 / speed : 0;
    }

    private double terms(int j, int monomial) {
        return g[j].coefficient(monomial).abs() + noise.terms(monomial, solver(j));
    }

    private UnaryOperator<Complex[]> solver(int j) {
        return solvers.computeIfAbsent(modes.get(j).turns(), turns -> bordered(j));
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

    /** The largest coefficient of a degree in the manifold, among the terms without a parameter. */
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
