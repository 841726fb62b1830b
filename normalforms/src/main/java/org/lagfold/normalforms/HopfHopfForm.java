package org.lagfold.normalforms;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.api.Measure;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.normalform.NormalForms;
import org.lagfold.api.normalform.Predictor;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.numerics.dense.CharacteristicMatrix;

/**
 * Two imaginary pairs: {@code z1' = z1 (i w1 + g2100 |z1|^2 + g1011 |z2|^2)} and
 * {@code z2' = z2 (i w2 + g1110 |z1|^2 + g0021 |z2|^2)}. The cases are those of Kuznetsov's Elements of Applied
 * Bifurcation Theory, which orders theta and delta by size.
 */
record HopfHopfForm(NormalForms.Request request, CharacteristicMatrix matrix) implements Form {
    private Reduction reduce(List<FreeParameter> free) {
        List<Double> frequencies = request.event().numbers(Types.FREQUENCIES);
        CriticalRoots roots = CriticalRoots.at(request, matrix, false, frequencies);
        return new Reduction(request, matrix, Mode.semisimple(matrix, false, frequencies), free, 3).checked(roots);
    }

    @Override
    public Event describe(Event event) {
        Reduction form = reduce(List.of());
        // The four coefficients have the units of different modes, so each is compared with its own terms alone.
        double error = 1e-9 * Math.pow(form.roughness(), 2);
        Measure g2100 = form.measureAtPoint(error, 0, 2, 1, 0, 0);
        Measure g1011 = form.measureAtPoint(error, 0, 1, 0, 1, 1);
        Measure g1110 = form.measureAtPoint(error, 2, 1, 1, 1, 0);
        Measure g0021 = form.measureAtPoint(error, 2, 0, 0, 2, 1);
        if (g2100.sign() == 0 || g0021.sign() == 0) {
            String which = g2100.sign() != 0 ? "the faster mode" : g0021.sign() != 0 ? "the slower mode" : "both modes";
            throw new Degenerate("l1 vanishes for " + which + ", which makes the point degenerate");
        }
        double theta = g1011.value() / g0021.value();
        double delta = g1110.value() / g2100.value();
        Optional<String> vanishing = g1011.sign() == 0
                ? Optional.of("theta")
                : g1110.sign() == 0
                        ? Optional.of("delta")
                        : Math.abs(theta * delta - 1) > 1e-7 ? Optional.empty() : Optional.of("theta*delta - 1");
        return event.with(COEFFICIENT + "theta", theta)
                .with(COEFFICIENT + "delta", delta)
                .with(
                        Event.NOTE,
                        vanishing
                                .map(name -> "The point is not generic: " + name + " vanishes, so no subcase applies.")
                                .orElseGet(() -> subcase(
                                        g2100.sign() == g0021.sign(), Math.max(theta, delta), Math.min(theta, delta))));
    }

    private static String subcase(boolean simple, double larger, double smaller) {
        boolean strong = larger * smaller > 1;
        List<String> numerals = List.of("I", "II", "III", "IV", "V", "VI");
        // Only the difficult case splits the first region, at 1.
        int region = smaller > 0 ? (strong ? 0 : 1) : larger > 0 ? 2 : strong ? 4 : 3;
        int number = simple || (region == 0 && smaller > 1) ? region : region + 1;
        return "Subcase " + numerals.get(number) + " of the " + (simple ? "simple" : "difficult")
                + " case. Two Hopf curves cross, and two torus curves leave the point"
                + (!simple && (number <= 1 || number == 5) ? "; between them the torus bifurcates to a 3-torus." : ".");
    }

    /** On the orbit of one mode, the other mode's growth rate is zero. */
    @Override
    public List<Predictor> predictors() {
        if (request.free().size() != 2) {
            return List.of();
        }
        Reduction form = reduce(request.free()).fitToPredict();
        return IntStream.of(0, 2)
                .mapToObj(j -> new Predictor(Types.TORUS, size -> {
                    Function<double[], Complex[]> point =
                            p -> j == 0 ? form.point(p, size, size, 0, 0) : form.point(p, 0, 0, size, size);
                    BiFunction<Integer, double[], Complex> growth =
                            (k, p) -> form.flow(k).quotient(k).at(point.apply(p));
                    return Amplitudes.solve(
                                    p -> new double[] {
                                        growth.apply(0, p).re(),
                                        growth.apply(2, p).re()
                                    },
                                    1,
                                    1)
                            .map(p -> Amplitudes.orbit(
                                    form,
                                    j,
                                    point.apply(p),
                                    OptionalDouble.of(growth.apply(2 - j, p).im())));
                }))
                .toList();
    }
}
