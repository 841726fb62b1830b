package org.lagfold.systems;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.model.Frame;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Sparsity;

/**
 * Typical sizes of the state variables, in their own units. A variable's value serves, unless it is near zero; then its
 * size is the change at which it starts to matter in some equation, beside the other variables and the free parameters.
 * And where a value is mostly an offset, like a temperature in kelvin, the size is the change that bends the equations.
 */
public final class StateScales {
    /** A variable matters once it gives this share of the other terms. */
    private static final double SHARE = 0.2;

    /** No size is below this share of the variable's value, so that rounding stays small beside it. */
    private static final double LEAST_SHARE = 1e-5;

    /** The share of its range by which a parameter is moved. */
    private static final double MOVE = 0.1;

    /** How many sweeps may follow the last one that found a size where there was next to none. */
    private static final int SWEEPS = 2;

    /** A variable's derivatives in one row, added up over the delays with their signs and without. */
    private record Slope(double signed, double size) {
        Slope plus(Slope other) {
            return new Slope(signed + other.signed, size + other.size);
        }
    }

    private final RightHandSide f;
    private final double[] state;
    private final double[] values;
    private final int n;

    /** For each variable, the rows that read it. */
    private final List<Map<Integer, Slope>> readers = new ArrayList<>();

    private final double[] byParameters;

    private StateScales(RightHandSide f, double[] state, FreeParameters parameters) {
        this.f = f;
        this.state = state;
        n = state.length;
        double[] nearby = derivativesNearby(parameters);
        f.evaluate(History.constant(state));
        f.differentiate();
        values = IntStream.range(0, n).mapToDouble(f::value).toArray();
        byParameters = new double[n];
        IntStream.range(0, n).forEach(v -> readers.add(new TreeMap<>()));
        Sparsity sparsity = f.sparsity();
        for (int i = 0; i < n; i++) {
            for (int e = sparsity.start(i); e < sparsity.end(i); e++) {
                int column = sparsity.column(e);
                double size = Math.abs(f.derivative(e));
                if (!Double.isFinite(size)) {
                    continue;
                }
                // In y' = y g(x) the slope g vanishes at rest, and its rounding error would make y seem immense.
                size = Math.abs(nearby[e]) > 10 * size ? 0 : size;
                if (column < f.layout().states()) {
                    readers.get(column % n)
                            .merge(i, new Slope(Math.copySign(size, f.derivative(e)), size), Slope::plus);
                } else if (parameters.rank(column - f.layout().states()) >= 0) {
                    byParameters[i] += size
                            * parameters.width(
                                    parameters.rank(column - f.layout().states()));
                }
            }
        }
        addBends(parameters);
    }

    /**
     * Where a row is stationary in a parameter, as {@code p^2} is at 0, a small move either way still shows its effect.
     */
    private void addBends(FreeParameters parameters) {
        double[] given = f.parameters();
        for (int k = 0; k < given.length; k++) {
            if (parameters.rank(k) < parameters.solved()) {
                continue;
            }
            double[] least = new double[n];
            Arrays.fill(least, Double.POSITIVE_INFINITY);
            for (double share : new double[] {-MOVE, MOVE}) {
                double[] moved = given.clone();
                moved[k] += share * parameters.width(parameters.rank(k));
                f.setParameters(moved);
                f.evaluate(History.constant(state));
                Arrays.setAll(least, i -> Math.min(least[i], Math.abs(change(i)) / MOVE));
            }
            Arrays.setAll(
                    byParameters,
                    i -> least[i] > 2 * byParameters[i] && Double.isFinite(least[i]) ? least[i] : byParameters[i]);
        }
        f.setParameters(given);
    }

    /** With the state and the free parameters moved by far more than a solver's error. */
    private double[] derivativesNearby(FreeParameters parameters) {
        double[] given = f.parameters();
        f.setParameters(IntStream.range(0, given.length)
                .mapToDouble(k -> given[k]
                        + (parameters.rank(k) < 0 ? 0 : 1e-8 * Math.sqrt(k + 2) * parameters.width(parameters.rank(k))))
                .toArray());
        f.evaluate(History.constant(IntStream.range(0, n)
                .mapToDouble(v -> state[v] * (1 + 1e-7 * Math.sqrt(v + 2)))
                .toArray()));
        f.differentiate();
        f.setParameters(given);
        return IntStream.range(0, f.sparsity().end(n - 1))
                .mapToDouble(f::derivative)
                .toArray();
    }

    /**
     * The sizes at a constant state; f must have the parameters' values.
     *
     * @param least what is known already, or zeros
     * @param otherwise for a variable of which nothing can be said; where that is zero too, the largest other size
     */
    public static double[] at(
            RightHandSide f, double[] state, FreeParameters parameters, double[] least, double[] otherwise) {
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
            // What a solver leaves of a zero must not pass for a size, so it is compared with the parameters' effect
            // alone.
            double[] driven = survey.spread(IntStream.range(0, scales.length)
                    .mapToDouble(survey::matchingParameters)
                    .toArray());
            Arrays.setAll(scales, v -> least[v] == 0 && scales[v] < 1e-10 * driven[v] ? driven[v] : scales[v]);
        }
        survey.spread(scales);
        double largest =
                DoubleStream.of(scales).filter(scale -> scale > 0).max().orElse(1);
        Arrays.setAll(scales, v -> scales[v] > 0 ? scales[v] : otherwise[v] != 0 ? Math.abs(otherwise[v]) : largest);
        return scales;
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

    private boolean bends(int variable, double by, double counted, double[] rowSizes) {
        double move = move(variable, by);
        return readers.get(variable).entrySet().stream().anyMatch(reader -> {
            Slope slope = reader.getValue();
            double linear = Math.max(0, rowSizes[reader.getKey()] - slope.size() * counted) + slope.size() * by;
            return linear > 0 && !(Math.abs(change(reader.getKey()) - slope.signed() * move) <= 10 * linear);
        });
    }

    private double[] rowSizes(double[] scales) {
        double[] rowSizes = byParameters.clone();
        for (int v = 0; v < n; v++) {
            for (Map.Entry<Integer, Slope> reader : readers.get(v).entrySet()) {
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
            idle += IntStream.range(0, n).anyMatch(v -> before[v] < 1e-6 * scales[v]) ? 0 : 1;
        }
        return scales;
    }

    private void raise(double[] scales) {
        double[] before = scales.clone();
        double[] rowSizes = byParameters.clone();
        // A variable may drive another through its square alone, so each one's effect is also measured.
        List<Map<Integer, Double>> effects = new ArrayList<>();
        for (int v = 0; v < n; v++) {
            move(v, before[v]);
            Map<Integer, Double> effect = new HashMap<>();
            for (Map.Entry<Integer, Slope> reader : readers.get(v).entrySet()) {
                double actual = Math.abs(change(reader.getKey()));
                double size = Math.max(reader.getValue().size() * before[v], Double.isFinite(actual) ? actual : 0);
                effect.put(reader.getKey(), size);
                rowSizes[reader.getKey()] += size;
            }
            effects.add(effect);
        }
        for (int v = 0; v < n; v++) {
            double size = Double.POSITIVE_INFINITY;
            Map<Integer, Double> enough = new HashMap<>();
            for (Map.Entry<Integer, Slope> reader : readers.get(v).entrySet()) {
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
        return readers.get(variable).entrySet().stream()
                .filter(reader -> reader.getValue().size() > 0)
                .mapToDouble(reader -> {
                    int row = reader.getKey();
                    double size = within(
                            variable,
                            SHARE * byParameters[row] / reader.getValue().size(),
                            0,
                            Map.of(row, byParameters[row]));
                    // A saturated term matches nothing, however large the change.
                    return size > 0 && Math.abs(change(row)) > 1e-4 * byParameters[row] ? size : 0;
                })
                .max()
                .orElse(0);
    }

    /**
     * Halves a change until its effect on each of some rows is small enough, or gives 0 below a floor. Near a fold the
     * derivative is small, and the variable matters through its square long before its slope would.
     */
    private double within(int variable, double start, double floor, Map<Integer, Double> enough) {
        for (double size = start; size > floor && Double.isFinite(size); size /= 2) {
            move(variable, size);
            if (enough.entrySet().stream().allMatch(row -> Math.abs(change(row.getKey())) <= row.getValue())) {
                return size;
            }
        }
        return 0;
    }

    /** Evaluates the equations with one variable moved away from zero, and returns the signed move. */
    private double move(int variable, double by) {
        double[] moved = state.clone();
        moved[variable] += Math.copySign(by, state[variable]);
        f.evaluate(History.constant(moved));
        return moved[variable] - state[variable];
    }

    private double change(int row) {
        return f.value(row) - values[row];
    }
}
