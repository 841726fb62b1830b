package org.lagfold.normalforms;

import java.util.List;
import java.util.OptionalDouble;
import org.lagfold.api.Measure;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.normalform.NormalForms;
import org.lagfold.api.normalform.Predictor;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.numerics.dense.CharacteristicMatrix;
import org.lagfold.numerics.series.Series;

/** A Hopf or generalized Hopf point: {@code z' = z (i w + c1 |z|^2 + c2 |z|^4)}, with {@code l = Re c / w}. */
record HopfForm(NormalForms.Request request, CharacteristicMatrix matrix) implements Form {
    private Reduction reduce(List<FreeParameter> free, int order) {
        double frequency = request.event().number(Types.FREQUENCY).orElseThrow();
        return new Reduction(request, matrix, Mode.semisimple(matrix, false, List.of(frequency)), free, order);
    }

    Measure leadingCoefficient() {
        return first(reduce(List.of(), 3));
    }

    private static Measure first(Reduction form) {
        return new Measure(
                form.coefficient(0, 2, 1).re() / form.rate(), 1e-10 * Math.pow(form.roughness(), 2) * cubicSize(form));
    }

    private static double cubicSize(Reduction form) {
        return form.largest(3) / form.rate() + Math.pow(form.curvature(2), 2) + form.curvature(3);
    }

    @Override
    public Event describe(Event event) {
        boolean generalized = event.type().equals(Types.GENERALIZED_HOPF);
        Measure l1 = first(reduce(List.of(), 3).checked());
        int sign = generalized ? 0 : l1.sign();
        Event described = event.with(COEFFICIENT + "l1", l1.value())
                .with(
                        COEFFICIENT + "criticality",
                        sign < 0 ? "supercritical" : sign > 0 ? "subcritical" : "degenerate");
        Measure l2;
        try {
            Reduction form = reduce(List.of(), 5).checked();
            l2 = new Measure(
                    form.coefficient(0, 3, 2).re() / form.rate(),
                    1e-9
                            * Math.pow(form.roughness(), 2)
                            * (form.largest(5) / form.rate() + Math.pow(cubicSize(form), 2)));
        } catch (Degenerate e) {
            return described.with(Event.NOTE, "There is no l2, because " + e.getMessage() + ".");
        }
        if (sign == 0 && l2.sign() == 0) {
            return described.with(
                    Event.NOTE, "Both l1 and l2 vanish, so they do not decide on which side the orbits lie.");
        }
        described = described.with(COEFFICIENT + "l2", l2.value());
        return !generalized
                ? described
                : described.with(
                        Event.NOTE,
                        "The Hopf curve changes its criticality. A fold of orbits leaves along its "
                                + (l2.sign() < 0
                                        ? "subcritical part, where the larger orbit attracts"
                                        : "supercritical part, where the larger orbit repels")
                                + " on the centre manifold.");
    }

    @Override
    public List<Predictor> predictors() {
        if (request.free().size() == 1) {
            Reduction form = reduce(request.free(), 3).checked();
            Series growth = form.flow(0).quotient(0);
            return List.of(new Predictor(
                    "periodic-orbits",
                    size -> Amplitudes.solve(
                                    p -> new double[] {
                                        growth.at(form.point(p, size, size)).re()
                                    },
                                    1)
                            .map(p -> Amplitudes.orbit(form, 0, form.point(p, size, size), OptionalDouble.empty()))));
        }
        if (request.free().size() != 2 || !request.event().type().equals(Types.GENERALIZED_HOPF)) {
            return List.of();
        }
        // At a fold of orbits the growth rate is zero, and stationary in the amplitude.
        Reduction form = reduce(request.free(), 5).checked();
        List<Series> conditions =
                List.of(form.flow(0).quotient(0), form.flow(0).quotient(0).derivative(0));
        return List.of(new Predictor(
                Types.ORBIT_FOLD,
                size -> Amplitudes.solve(
                                p -> conditions.stream()
                                        .mapToDouble(series -> series.at(form.point(p, size, size))
                                                .re())
                                        .toArray(),
                                1,
                                1)
                        .map(p -> Amplitudes.orbit(form, 0, form.point(p, size, size), OptionalDouble.empty()))));
    }
}
