package org.lagfold.systems;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
                if (column < f.layout().states()) {
                    readers.get(column % n).merge(i, new Slope(f.derivative(e), size), Slope::plus);
                } else if (parameters.rank(column - f.layout().states()) >= 0) {
                    byParameters[i] += size
                            * parameters.width(
                                    parameters.rank(column - f.layout().states()));
                }
            }
        }
    }

    /**
     * The sizes at a constant state; f must have the parameters' values.
     *
     * @param least what is known already, or zeros
     * @param otherwise for a variable of which nothing can be said; where that is zero too, the largest other size
     */
    public static double[] at(
            RightHandSide f, double[] state, FreeParameters parameters, double[] least, double[] otherwise) {
        StateScales survey = new StateScales(f, state, parameters);
        double[] scales = survey.magnitudes(least);
        // Sizes spread from variable to variable, one equation a sweep.
        for (long unknown = Long.MAX_VALUE, sweep = 0; ; sweep++) {
            survey.raise(scales);
            long left = DoubleStream.of(scales).filter(scale -> scale == 0).count();
            if (left == 0 || (left == unknown && sweep > 0)) {
                break;
            }
            unknown = left;
        }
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

    private void raise(double[] scales) {
        double[] before = scales.clone();
        double[] rowSizes = rowSizes(before);
        for (int v = 0; v < n; v++) {
            double size = Double.POSITIVE_INFINITY;
            int row = -1;
            double enough = 0;
            for (Map.Entry<Integer, Slope> reader : readers.get(v).entrySet()) {
                double slope = reader.getValue().size();
                double rowSize = rowSizes[reader.getKey()];
                double others = rowSize - slope * before[v];
                if (others > 1e-12 * rowSize && SHARE * others / slope < size) {
                    size = SHARE * others / slope;
                    row = reader.getKey();
                    enough = others;
                }
            }
            // Near a fold the derivative is small, and the variable matters through its square long before that.
            for (; row >= 0 && size > before[v]; size /= 2) {
                move(v, size);
                if (Math.abs(change(row)) <= enough) {
                    scales[v] = size;
                    break;
                }
            }
        }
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
