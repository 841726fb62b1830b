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
    /** A located zero of l1 is within this many times its noise. */
    private static final double LOCATED_ZERO = 1e4;

    private List<Double> frequency() {
        return List.of(request.event().number(Types.FREQUENCY).orElseThrow());
    }

    private Reduction reduce(List<FreeParameter> free, int order) {
        return new Reduction(request, matrix, Mode.semisimple(matrix, false, frequency()), free, order);
    }

    Measure leadingCoefficient() {
        Reduction form = reduce(List.of(), 3);
        return perRadian(form.measure(1e-10 * Math.pow(form.roughness(), 2), 0, 2, 1), form);
    }

    private static Measure perRadian(Measure c, Reduction form) {
        return new Measure(c.value() / form.rate(), c.noise() / form.rate());
    }

    /** The Lyapunov coefficient l1 or l2. */
    private Measure lyapunov(int k, double relativeError, CriticalRoots roots) {
        Reduction form = reduce(List.of(), 2 * k + 1).checked(roots);
        return perRadian(form.measureAtPoint(relativeError * Math.pow(form.roughness(), 2), 0, k + 1, k), form);
    }

    @Override
    public Event describe(Event event) {
        CriticalRoots roots = CriticalRoots.at(request, matrix, false, frequency());
        Measure l1 = lyapunov(1, 1e-10, roots);
        boolean labelled = event.type().equals(Types.GENERALIZED_HOPF);
        boolean generalized = labelled && Math.abs(l1.value()) <= LOCATED_ZERO * l1.noise();
        int sign = generalized ? 0 : l1.sign();
        Event described = event.with(COEFFICIENT + "l1", l1.value())
                .with(
                        COEFFICIENT + "criticality",
                        sign < 0 ? "supercritical" : sign > 0 ? "subcritical" : "degenerate");
        if (labelled && !generalized) {
            return described.with(Event.NOTE, "The coefficient l1 does not vanish, so this is an ordinary Hopf point.");
        }
        Measure l2;
        try {
            l2 = lyapunov(2, 1e-9, roots);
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
        CriticalRoots.at(request, matrix, false, frequency());
        if (request.free().size() == 1) {
            Reduction form = reduce(request.free(), 3).fitToPredict();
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
        Reduction form = reduce(request.free(), 5).fitToPredict();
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
