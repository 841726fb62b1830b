package org.lagfold.systems;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.model.Frame;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.Sensitivity.Slope;

/**
 * Typical sizes of the state variables, in their own units. A variable's value serves, unless it is near zero; then its
 * size is the change at which it starts to matter in some equation, beside the other variables and the free parameters.
 * And where a value is mostly an offset, like a temperature in kelvin, the size is the change that bends the equations.
 * At a trivial state, where nothing else tells a size, it is the change at which a term saturates.
 */
final class StateScales {
    /** A size below this share of another estimate is next to none. */
    static final double NEGLIGIBLE = 1e-6;

    /** A value below this share of the size that the parameters give is what a solver leaves of a zero. */
    private static final double LEFTOVER = 1e-10;

    /** A change is too large once its nonlinear effect is this many times the linear terms of a row. */
    private static final double OVERWHELMING = 10;

    /** A variable matters once it gives this share of the other terms. */
    private static final double SHARE = 0.2;

    /** No size is below this share of the variable's value, so that rounding stays small beside it. */
    private static final double LEAST_SHARE = 1e-5;

    /** How many sweeps may follow the last one that found a size where there was next to none. */
    private static final int SWEEPS = 2;

    /** A guessed size serves unless it is off by this factor. */
    private static final double FAR = 100;

    /** Sizes are sought between this and its inverse. */
    private static final double IMMENSE = 1e36;

    /** Over so many powers of ten a term must be linear, since one that oscillates can seem so at a few. */
    private static final int DECADES = 8;

    private final Sensitivity rows;
    private final double[] state;
    private final int n;

    private StateScales(RightHandSide f, double[] state, FreeParameters parameters) {
        rows = new Sensitivity(f, state, parameters);
        this.state = state;
        n = state.length;
    }

    /**
     * The sizes at a constant state; f must have the parameters' values.
     *
     * @param least what is known already, or zeros
     * @param otherwise for a variable of which nothing can be said; where that is zero too, the largest other size
     */
    static double[] at(RightHandSide f, double[] state, FreeParameters parameters, double[] least, double[] otherwise) {
        return f.model()
                .frame()
                .map(frame -> {
                    // The angle is arbitrary, and at a special one a variable is zero and its slopes are rounding.
                    double[] one = matched(
                            frame, plain(f, frame.turned(state, 0.6), parameters, matched(frame, least), otherwise));
                    double[] other = matched(
                            frame, plain(f, frame.turned(state, 1.1), parameters, matched(frame, least), otherwise));
                    return IntStream.range(0, one.length)
                            .mapToDouble(v -> Math.min(one[v], other[v]))
                            .toArray();
                })
                .orElseGet(() -> plain(f, state, parameters, least, otherwise));
    }

    /** Variables that turn into one another get sizes that match. */
    private static double[] matched(Frame frame, double[] sizes) {
        double[] matched = sizes.clone();
        for (MatrixEntry a : frame.generator()) {
            frame.generator().stream()
                    .filter(b -> b.row() == a.column() && b.column() == a.row())
                    .forEach(b -> matched[a.row()] =
                            Math.max(matched[a.row()], Math.sqrt(Math.abs(a.value() / b.value())) * sizes[a.column()]));
        }
        return matched;
    }

    private static double[] plain(
            RightHandSide f, double[] state, FreeParameters parameters, double[] least, double[] otherwise) {
        StateScales survey = new StateScales(f, state, parameters);
        double[] scales = survey.magnitudes(least);
        if (DoubleStream.of(least).anyMatch(size -> size == 0)) {
            // What a solver leaves of a zero must not pass for a size, so only the parameters' effect counts here.
            double[] driven = survey.spread(IntStream.range(0, scales.length)
                    .mapToDouble(survey::matchingParameters)
                    .toArray());
            Arrays.setAll(scales, v -> least[v] == 0 && scales[v] < LEFTOVER * driven[v] ? driven[v] : scales[v]);
        }
        survey.spread(scales);
        double guess = largest(scales);
        double[] saturations = IntStream.range(0, scales.length)
                .mapToDouble(v -> scales[v] == 0 && otherwise[v] == 0 ? survey.saturation(v) : 0)
                .toArray();
        if (DoubleStream.of(saturations).anyMatch(size -> size > 0 && (size > FAR * guess || size < guess / FAR))) {
            Arrays.setAll(scales, v -> Math.max(scales[v], saturations[v]));
            survey.spread(scales);
        }
        double largest = largest(scales);
        int[] unknown = IntStream.range(0, scales.length)
                .filter(v -> scales[v] == 0 && otherwise[v] == 0)
                .toArray();
        Arrays.setAll(scales, v -> scales[v] > 0 ? scales[v] : otherwise[v] != 0 ? Math.abs(otherwise[v]) : largest);
        return unknown.length == 0 ? scales : survey.plausible(scales, unknown);
    }

    /**
     * The same size for all unknown variables is absurd if their units differ. It gives way where the equations' bends
     * and couplings show it to be far off.
     */
    private double[] plausible(double[] scales, int[] unknown) {
        double[] better = rows.balanced(scales, unknown);
        // The couplings have set the ratios, so all shrink together.
        for (double share = 1; share > 1 / IMMENSE && anyBends(better, unknown); share /= 2) {
            IntStream.of(unknown).forEach(v -> better[v] /= 2);
        }
        spread(better);
        return Math.max(Vectors.scaledMax(better, scales), Vectors.scaledMax(scales, better)) > FAR ? better : scales;
    }

    private static double largest(double[] scales) {
        return DoubleStream.of(scales).filter(scale -> scale > 0).max().orElse(1);
    }

    /** The power of ten at which the variable's effect on some row starts to level off, or 0. */
    private double saturation(int variable) {
        // Where a higher power takes over, the size would hang on a slope that may vanish at a bifurcation.
        List<Integer> levelling = departing(variable, IMMENSE, SHARE);
        if (!levelling.isEmpty()) {
            levelling.removeAll(departing(variable, IMMENSE, 2));
        }
        // From above, because a tiny change is lost to rounding and seems to have no effect.
        int linear = 0;
        for (double size = IMMENSE; !levelling.isEmpty() && size > 1 / IMMENSE; size /= 10) {
            linear = Collections.disjoint(levelling, departing(variable, size, SHARE)) ? linear + 1 : 0;
            if (linear == DECADES) {
                return size * Math.pow(10, DECADES - 1);
            }
        }
        return 0;
    }

    /** The rows in which a change misses its linear effect by more than a share of that. */
    private List<Integer> departing(int variable, double by, double share) {
        double move = rows.move(variable, by);
        List<Integer> departing = new ArrayList<>();
        rows.readers(variable).forEach((row, slope) -> {
            if (!(Math.abs(rows.change(row) - slope.signed() * move) <= share * slope.size() * by)) {
                departing.add(row);
            }
        });
        return departing;
    }

    /** The absolute values, cut down until a change of that size is not overwhelmingly nonlinear in any row. */
    private double[] magnitudes(double[] least) {
        double[] sizes = IntStream.range(0, n)
                .mapToDouble(v -> Math.max(least[v], Math.abs(state[v])))
                .toArray();
        double[] rowSizes = rowSizes(sizes);
        return IntStream.range(0, n)
                .mapToDouble(v -> {
                    double floor = Math.max(least[v], LEAST_SHARE * Math.abs(state[v]));
                    double size = sizes[v];
                    while (size > floor && bends(v, size, sizes[v], rowSizes)) {
                        size = Math.max(floor, size / 2);
                    }
                    return size;
                })
                .toArray();
    }

    private boolean anyBends(double[] sizes, int[] variables) {
        double[] rowSizes = rowSizes(sizes);
        return IntStream.of(variables).anyMatch(v -> bends(v, sizes[v], sizes[v], rowSizes));
    }

    private boolean bends(int variable, double by, double counted, double[] rowSizes) {
        double move = rows.move(variable, by);
        return rows.readers(variable).entrySet().stream().anyMatch(reader -> {
            Slope slope = reader.getValue();
            double linear = Math.max(0, rowSizes[reader.getKey()] - slope.size() * counted) + slope.size() * by;
            return linear > 0
                    && !(Math.abs(rows.change(reader.getKey()) - slope.signed() * move) <= OVERWHELMING * linear);
        });
    }

    private double[] rowSizes(double[] scales) {
        double[] rowSizes = rows.byParameters();
        for (int v = 0; v < n; v++) {
            for (Map.Entry<Integer, Slope> reader : rows.readers(v).entrySet()) {
                rowSizes[reader.getKey()] += reader.getValue().size() * scales[v];
            }
        }
        return rowSizes;
    }

    /** Raises the sizes in place, one equation further in each sweep, and returns them. */
    private double[] spread(double[] scales) {
        for (int sweep = 0, idle = 0; idle < SWEEPS && sweep < n + SWEEPS; sweep++) {
            double[] before = scales.clone();
            raise(scales);
            if (IntStream.range(0, n).allMatch(v -> scales[v] <= 2 * before[v])) {
                break;
            }
            idle += IntStream.range(0, n).anyMatch(v -> before[v] < NEGLIGIBLE * scales[v]) ? 0 : 1;
        }
        return scales;
    }

    private void raise(double[] scales) {
        double[] before = scales.clone();
        double[] rowSizes = rows.byParameters();
        // A variable may drive another through its square alone, so each one's effect is also measured.
        List<Map<Integer, Double>> effects = new ArrayList<>();
        for (int v = 0; v < n; v++) {
            rows.move(v, before[v]);
            Map<Integer, Double> effect = new HashMap<>();
            for (Map.Entry<Integer, Slope> reader : rows.readers(v).entrySet()) {
                double actual = Math.abs(rows.change(reader.getKey()));
                double size = Math.max(reader.getValue().size() * before[v], Double.isFinite(actual) ? actual : 0);
                effect.put(reader.getKey(), size);
                rowSizes[reader.getKey()] += size;
            }
            effects.add(effect);
        }
        for (int v = 0; v < n; v++) {
            double size = Double.POSITIVE_INFINITY;
            Map<Integer, Double> enough = new HashMap<>();
            for (Map.Entry<Integer, Slope> reader : rows.readers(v).entrySet()) {
                double slope = reader.getValue().size();
                double rowSize = rowSizes[reader.getKey()];
                double others = rowSize - effects.get(v).getOrDefault(reader.getKey(), 0.0);
                if (others > 1e-12 * rowSize) {
                    size = Math.min(size, SHARE * others / slope);
                    enough.put(reader.getKey(), others);
                }
            }
            // At a fold no slope tells a size, but the variable need not shrink while its effect is small.
            double start = Double.isInfinite(size) && !enough.isEmpty() ? 1.5 * before[v] : size;
            scales[v] = Math.max(before[v], within(v, start, before[v], enough));
        }
    }

    /** The largest change of a variable that matches the parameters' effect in one of its rows, or 0. */
    private double matchingParameters(int variable) {
        return rows.readers(variable).entrySet().stream()
                .mapToDouble(reader -> {
                    int row = reader.getKey();
                    double slope = reader.getValue().size();
                    double effect = rows.byParameters(row);
                    double size = within(
                            variable,
                            slope > 0 ? SHARE * effect / slope : exceeding(variable, row, effect),
                            0,
                            Map.of(row, effect));
                    // A saturated term matches nothing, however large the change.
                    return size > 0 && Math.abs(rows.change(row)) > 1e-4 * effect ? size : 0;
                })
                .max()
                .orElse(0);
    }

    /**
     * For a variable without a slope, the least power of ten that changes a row by more than an amount, or 0. The change
     * must grow nearly like a square or faster, since a linear one comes from a slope that is rounding.
     */
    private double exceeding(int variable, int row, double amount) {
        double last = 0;
        for (double size = 1 / IMMENSE; amount > 0 && size < IMMENSE; size *= 10) {
            rows.move(variable, size);
            double change = Math.abs(rows.change(row));
            if (change > amount) {
                return change > Math.pow(10, 1.5) * last ? size : 0;
            }
            last = change;
        }
        return 0;
    }

    /**
     * Halves a change until its effect on each of some rows is small enough, or gives 0 below a floor. Near a fold the
     * derivative is small, and the variable matters through its square long before its slope would.
     */
    private double within(int variable, double start, double floor, Map<Integer, Double> enough) {
        for (double size = start; size > floor && Double.isFinite(size); size /= 2) {
            rows.move(variable, size);
            if (enough.entrySet().stream().allMatch(row -> Math.abs(rows.change(row.getKey())) <= row.getValue())) {
                return size;
            }
        }
        return 0;
    }
}
