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
 */
public final class StateScales {
    /** A variable matters once it gives this share of the other terms. */
    private static final double SHARE = 0.2;

    private final RightHandSide f;
    private final double[] state;
    private final double[] values;
    private final int n;

    /** For each variable, the rows that read it and the size of their derivatives. */
    private final List<Map<Integer, Double>> readers = new ArrayList<>();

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
                if (!(size > 0 && Double.isFinite(size))) {
                    continue;
                }
                if (column < f.layout().states()) {
                    readers.get(column % n).merge(i, size, Double::sum);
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
        int n = state.length;
        double[] scales = new double[n];
        Arrays.setAll(scales, v -> Math.max(least[v], Math.abs(state[v])));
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

    private void raise(double[] scales) {
        double[] before = scales.clone();
        double[] rowSizes = byParameters.clone();
        for (int v = 0; v < n; v++) {
            for (Map.Entry<Integer, Double> reader : readers.get(v).entrySet()) {
                rowSizes[reader.getKey()] += reader.getValue() * before[v];
            }
        }
        for (int v = 0; v < n; v++) {
            double size = Double.POSITIVE_INFINITY;
            int row = -1;
            double enough = 0;
            for (Map.Entry<Integer, Double> reader : readers.get(v).entrySet()) {
                double rowSize = rowSizes[reader.getKey()];
                double others = rowSize - reader.getValue() * before[v];
                if (others > 1e-12 * rowSize && SHARE * others / reader.getValue() < size) {
                    size = SHARE * others / reader.getValue();
                    row = reader.getKey();
                    enough = others;
                }
            }
            // Near a fold the derivative is small, and the variable matters through its square long before that.
            for (int k = 0; row >= 0 && k < 60 && size > before[v] && !(change(v, size, row) <= enough); k++) {
                size /= 2;
            }
            scales[v] = row < 0 ? before[v] : Math.max(before[v], size);
        }
    }

    private double change(int variable, double by, int row) {
        double[] moved = state.clone();
        moved[variable] += Math.copySign(by, state[variable]);
        f.evaluate(History.constant(moved));
        return Math.abs(f.value(row) - values[row]);
    }
}
