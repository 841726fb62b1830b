package org.lagfold.normalforms;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.model.Arguments;
import org.lagfold.api.model.Model;
import org.lagfold.api.normalform.NormalForms;
import org.lagfold.numerics.series.Monomials;
import org.lagfold.numerics.series.Series;

/**
 * A manifold {@code x = h(z)} with a flow {@code z' = g(z)}, put into the delay equation as power series.
 *
 * <p>Along the flow, time derivatives are Lie derivatives L, so the past is {@code x(t - tau) = exp(-tau L) h}. That
 * holds for a delay that is itself a series, which covers state-dependent and nested delays.
 */
final class Substitution {
    private final NormalForms.Request request;
    private final Model model;
    private final List<FreeParameter> free;
    private final Monomials basis;
    private final Complex[] rates;
    private final Series[] h;
    private final Series[] g;
    private final Drift drift;
    private final SampledExpansion sampled;

    /**
     * Keeps the arrays h and g, and follows the caller's changes to them.
     *
     * @param rates for each monomial, the sum of its factors' roots
     * @param g the flow without those roots
     */
    Substitution(
            NormalForms.Request request,
            List<FreeParameter> free,
            Monomials basis,
            Complex[] rates,
            Series[] h,
            Series[] g,
            Drift drift) {
        this.drift = drift;
        this.request = request;
        this.free = free;
        this.basis = basis;
        this.rates = rates;
        this.h = h;
        this.g = g;
        model = request.model();
        sampled = sampledExpansion();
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

    /** The series {@code f - M x'}, with the request's free parameters moved by a share of their ranges. */
    Series[] defect(double shift) {
        Arguments layout = model.arguments();
        Series[] delays = new Series[layout.delays() + 1];
        Series[] known = new Series[layout.length()];
        IntFunction<Series> arguments = c -> {
            if (known[c] == null) {
                if (c >= layout.states() || c < h.length) {
                    known[c] = c < h.length ? h[c] : parameter(c - layout.states(), shift);
                } else {
                    // A drift mixes the variables; without one, only those that are read are needed.
                    int first = drift.exists() ? 0 : c % h.length;
                    Series[] past = past(
                            Arrays.copyOfRange(h, first, drift.exists() ? h.length : first + 1), delays[c / h.length]);
                    System.arraycopy(past, 0, known, c - c % h.length + first, past.length);
                }
            }
            return known[c];
        };
        IntFunction<Series> rows = model.expand(arguments, basis).orElse(row -> sampled.row(row, arguments, basis));
        for (int j = 1; j < delays.length; j++) {
            delays[j] = rows.apply(h.length + j - 1);
        }
        Series[] defect = IntStream.range(0, h.length).mapToObj(rows).toArray(Series[]::new);
        Series[] speeds = lie(h);
        model.mass().forEach(m -> defect[m.row()] = defect[m.row()].plus(speeds[m.column()].times(-m.value())));
        return defect;
    }

    private Series parameter(int k, double shift) {
        String name = model.parameters().get(k);
        double width = request.free().stream()
                .filter(p -> p.name().equals(name))
                .mapToDouble(p -> p.range().width())
                .sum();
        Series value = basis.constant(request.equilibrium().parameters().get(name) + shift * width);
        for (int p = 0; p < free.size(); p++) {
            if (free.get(p).name().equals(name)) {
                value = value.plus(
                        basis.linear(g.length + p),
                        new Complex(free.get(p).range().width(), 0));
            }
        }
        return value;
    }

    /**
     * The diagonal part of L acts on each monomial alone and commutes with the rest, whose exponential is a finite sum.
     */
    private Series[] past(Series[] x, Series delay) {
        double constant = basis.constantTerm(delay);
        Series[] shifted = exponential(x, basis.constant(-constant), this::nilpotent);
        Arrays.setAll(
                shifted, i -> shifted[i].termwise(m -> rates[m].times(-constant).exp()));
        Series change = delay.plus(basis.constant(-constant));
        return change.isZero() ? shifted : exponential(shifted, change.times(-1), this::lie);
    }

    /** The sum of {@code time^k operator^k x / k!}, which ends because one of the two factors does. */
    private Series[] exponential(Series[] x, Series time, UnaryOperator<Series[]> operator) {
        Series[] sum = x.clone();
        Series factor = basis.constant(1);
        Series[] image = x;
        for (int k = 1;
                k <= 3 * basis.order() * basis.order()
                        && !Stream.of(image).allMatch(Series::isZero)
                        && !factor.isZero();
                k++) {
            factor = factor.times(time).times(1.0 / k);
            image = operator.apply(image);
            for (int i = 0; i < sum.length; i++) {
                sum[i] = sum[i].plus(factor.times(image[i]));
            }
        }
        return sum;
    }

    private Series[] nilpotent(Series[] x) {
        Series[] image = Stream.of(x)
                .map(series -> IntStream.range(0, g.length)
                        .mapToObj(j -> g[j].times(series.derivative(j)))
                        .reduce(Series::plus)
                        .orElseThrow())
                .toArray(Series[]::new);
        drift.addTurning(x, image);
        return image;
    }

    private Series[] lie(Series[] x) {
        Series[] image = nilpotent(x);
        Arrays.setAll(image, i -> image[i].plus(x[i].termwise(m -> rates[m])));
        return image;
    }
}
