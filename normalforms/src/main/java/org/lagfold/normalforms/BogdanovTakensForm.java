package org.lagfold.normalforms;

import java.util.List;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.api.Measure;
import org.lagfold.api.normalform.NormalForms;
import org.lagfold.api.normalform.Prediction;
import org.lagfold.api.normalform.Predictor;
import org.lagfold.api.result.Event;
import org.lagfold.numerics.dense.CharacteristicMatrix;
import org.lagfold.numerics.series.Series;

/** A double zero root: {@code z0' = z1}, {@code z1' = a z0^2 + b z0 z1}. */
record BogdanovTakensForm(NormalForms.Request request, CharacteristicMatrix matrix) implements Form {
    private Reduction reduce() {
        CharacteristicMatrix balanced = CriticalRoots.atJordanBlock(request, matrix);
        return new Reduction(request, balanced, Mode.jordan(balanced), request.free(), 3);
    }

    /** The coefficients a and b. Each is measured against the terms of higher order that have its units, unless it
     * stands out from its own terms: the rate that converts the units may be that of a fast variable. */
    private static List<Measure> coefficients(Reduction form) {
        double rate = form.rate();
        double a = form.coefficient(1, 2, 0).re();
        double b = form.coefficient(1, 1, 1).re();
        double cubic = form.coefficient(1, 3, 0).abs()
                + rate * form.coefficient(1, 2, 1).abs();
        double noise = 1e-7 * form.roughness() * (Math.sqrt(cubic) + 0.01 * (Math.abs(a) / rate + Math.abs(b)));
        return List.of(
                new Measure(a, form.standsOut(1, 2, 0) ? 0 : rate * noise),
                new Measure(b, form.standsOut(1, 1, 1) ? 0 : noise));
    }

    /** Whether the parameters leave the equilibrium in existence, as on a curve of branch points. */
    private boolean persists(Reduction form) {
        return !request.free().isEmpty()
                && !form.isPushed(1)
                && form.drift(1) * form.coefficient(1, 2, 0).abs() < 1e-9 * Math.pow(form.rate(), 4);
    }

    @Override
    public Event describe(Event event) {
        Reduction form = reduce();
        Measure a = coefficients(form).get(0);
        Measure b = coefficients(form).get(1);
        if (a.sign() == 0) {
            throw new Degenerate("the coefficient a vanishes");
        }
        Event described = event.with(COEFFICIENT + "a", a.value());
        if (b.sign() == 0) {
            return described.with(
                    Event.NOTE, "The point is not generic: b vanishes, so the orbits' stability is undecided.");
        }
        String orbits = a.sign() * b.sign() < 0 ? "supercritical" : "subcritical";
        return described
                .with(COEFFICIENT + "b", b.value())
                .with(
                        Event.NOTE,
                        persists(form)
                                ? "The point is not generic: the equilibrium persists, so there is a curve of branch points in place of a fold"
                                        + " curve. A " + orbits
                                        + " Hopf curve and a homoclinic curve leave it for each of the two equilibria."
                                : "A " + orbits
                                        + " Hopf curve and a homoclinic curve leave the fold curve here, and the orbits lie between them.");
    }

    /**
     * For {@code u'' = a u^2 - 4 e^4 / a} the homoclinic orbit is {@code u = (2 - 6 sech^2(e t)) e^2 / a}. By
     * Melnikov's integral it survives the damping {@code (d + b u) u'} where {@code d = (10/7) b e^2 / a}.
     */
    @Override
    public List<Predictor> predictors() {
        Reduction form = reduce();
        if (request.free().size() != 2 || coefficients(form).stream().anyMatch(c -> c.sign() == 0) || persists(form)) {
            return List.of();
        }
        double a = form.coefficient(1, 2, 0).re();
        double b = form.coefficient(1, 1, 1).re();
        List<Series> terms =
                List.of(form.flow(1), form.flow(1).derivative(0), form.flow(1).derivative(1));
        return List.of(new Predictor("connection", size -> {
            double e = Math.sqrt(size * Math.abs(a) / 6);
            double unit = e * e / a;
            double[] wanted = {-4 * e * e * unit, 0, 10.0 / 7 * b * unit};
            // The unknowns are the two parameters and the origin of u.
            return Amplitudes.solve(
                            x -> IntStream.range(0, 3)
                                    .mapToDouble(k -> terms.get(k)
                                                    .at(form.point(x, x[2], 0))
                                                    .re()
                                            - wanted[k])
                                    .toArray(),
                            1,
                            1,
                            size)
                    .map(x -> {
                        Complex[] saddle = form.point(x, x[2] + 2 * unit, 0);
                        return new Prediction.Homoclinic(
                                form.parameters(saddle),
                                t -> {
                                    double hump = 6 * unit / Math.pow(Math.cosh(e * t), 2);
                                    return form.state(
                                            form.point(x, x[2] + 2 * unit - hump, 2 * e * hump * Math.tanh(e * t)));
                                },
                                form.namedState(saddle),
                                2 * e);
                    });
        }));
    }
}
