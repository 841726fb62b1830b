package org.lagfold.normalforms;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.lagfold.api.Complex;
import org.lagfold.api.normalform.NormalForms;
import org.lagfold.api.normalform.Predictor;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.numerics.dense.CharacteristicMatrix;
import org.lagfold.numerics.series.Series;

/**
 * A zero root and an imaginary pair: {@code z0' = g200 z0^2 + g011 |z1|^2 + g300 z0^3 + g111 z0 |z1|^2} and
 * {@code z1' = z1 (i w + g110 z0 + g210 z0^2 + g021 |z1|^2)}.
 */
record ZeroHopfForm(NormalForms.Request request, CharacteristicMatrix matrix) implements Form {
    private Reduction reduce() {
        List<Double> frequency = List.of(request.event().number(Types.FREQUENCY).orElseThrow());
        CriticalRoots roots = CriticalRoots.at(request, matrix, true, frequency);
        return new Reduction(request, matrix, Mode.semisimple(matrix, true, frequency), request.free(), 3)
                .checked(roots);
    }

    /** Small beside the other coefficients is not enough, since the two modes may have unlike units. */
    private static boolean vanishes(Reduction form, int j, int... exponents) {
        double others = Math.sqrt(form.largest(3) * form.rate()) + 0.1 * form.largest(2);
        return Math.abs(form.coefficient(j, exponents).re()) <= 1e-8 * form.roughness() * others
                && !form.standsOut(j, exponents);
    }

    @Override
    public Event describe(Event event) {
        Reduction form = reduce();
        double g200 = form.coefficient(0, 2, 0, 0).re();
        double g011 = form.coefficient(0, 0, 1, 1).re();
        double g110 = form.coefficient(1, 1, 1, 0).re();
        if (vanishes(form, 0, 2, 0, 0)) {
            throw new Degenerate("the quadratic term of the zero root vanishes");
        }
        double theta = g110 / g200;
        if (vanishes(form, 0, 0, 1, 1)) {
            return event.with(COEFFICIENT + "theta", theta)
                    .with(
                            Event.NOTE,
                            "The point is not generic: the oscillation does not drive the zero root's mode at second order, so s vanishes.");
        }
        double g021 = form.coefficient(1, 0, 2, 1).re();
        double e = form.coefficient(1, 2, 1, 0).re()
                - g021 * g200 / g011
                + g110
                        * (g021 / g011
                                - 1.5 * form.coefficient(0, 3, 0, 0).re() / g200
                                + 0.5 * form.coefficient(0, 1, 1, 1).re() / g011);
        double s = g200 * g011;
        Event described = event.with(COEFFICIENT + "s", s);
        if (vanishes(form, 1, 1, 1, 0)) {
            return described.with(
                    Event.NOTE,
                    "The point is not generic: the zero root's mode does not change the oscillation's growth at second order, so theta vanishes.");
        }
        String signs = "s " + (s > 0 ? ">" : "<") + " 0 and theta " + (theta > 0 ? ">" : "<") + " 0";
        boolean persists = !request.free().isEmpty()
                && form.drift(0) * Math.abs(g200) < 1e-9 * form.rate() * form.rate()
                && !form.isPushed(0);
        String meeting = persists
                ? "The point is not generic: the equilibrium persists, so a Hopf curve of each equilibrium crosses the curve of branch points"
                : "A Hopf curve touches the fold curve";
        return described
                .with(COEFFICIENT + "theta", theta)
                .with(COEFFICIENT + "e", e)
                .with(
                        Event.NOTE,
                        meeting + ". With " + signs + ", "
                                + (s * theta < 0
                                        ? "a torus curve leaves the point."
                                        : "no torus curve leaves the point."));
    }

    /** The orbit rests in the plane of z0 and |z1|, and the trace of its Jacobian there is zero. */
    @Override
    public List<Predictor> predictors() {
        Reduction form = reduce().fitToPredict();
        double g011 = form.coefficient(0, 0, 1, 1).re();
        double g110 = form.coefficient(1, 1, 1, 0).re();
        if (request.free().size() != 2 || vanishes(form, 0, 0, 1, 1) || vanishes(form, 1, 1, 1, 0) || g011 * g110 > 0) {
            return List.of();
        }
        Series drift = form.flow(0);
        Series growth = form.flow(1).quotient(1);
        return List.of(new Predictor(Types.TORUS, size -> {
            Function<double[], Complex[]> point = x -> form.point(x, x[2], size, size);
            Function<double[], double[]> jacobian = x -> new double[] {
                drift.derivative(0).at(point.apply(x)).re(),
                2 * drift.derivative(1).at(point.apply(x)).re(),
                size * growth.derivative(0).at(point.apply(x)).re(),
                2 * size * growth.derivative(1).at(point.apply(x)).re()
            };
            return Amplitudes.solve(
                            x -> new double[] {
                                drift.at(point.apply(x)).re(),
                                growth.at(point.apply(x)).re(),
                                jacobian.apply(x)[0] + jacobian.apply(x)[3]
                            },
                            1,
                            1,
                            size)
                    .flatMap(x -> {
                        double[] j = jacobian.apply(x);
                        double determinant = j[0] * j[3] - j[1] * j[2];
                        return determinant > 0
                                ? Optional.of(Amplitudes.orbit(
                                        form, 1, point.apply(x), OptionalDouble.of(Math.sqrt(determinant))))
                                : Optional.empty();
                    });
        }));
    }
}
