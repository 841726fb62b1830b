package org.lagfold.systems;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Sparsity;

/** How each equation answers a change of one variable, or of the free parameters, at a constant state. */
final class Sensitivity {
    /** The share of its scale by which a parameter is moved. */
    private static final double MOVE = 0.1;

    private static final int BALANCING_SWEEPS = 20;

    /** A variable's derivatives in one row, added up over the delays with their signs and without. */
    record Slope(double signed, double size) {
        Slope plus(Slope other) {
            return new Slope(signed + other.signed, size + other.size);
        }
    }

    private final RightHandSide f;
    private final double[] state;
    private final double[] values;
    private final int n;
    private final List<Map<Integer, Slope>> readers = new ArrayList<>();
    private final double[] byParameters;

    Sensitivity(RightHandSide f, double[] state, FreeParameters parameters) {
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
                    byParameters[i] +=
                            size * scale(parameters, column - f.layout().states());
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
                moved[k] += share * scale(parameters, k);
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
                .mapToDouble(
                        k -> given[k] + (parameters.rank(k) < 0 ? 0 : 1e-8 * Math.sqrt(k + 2) * scale(parameters, k)))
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

    /** That of the model's k-th parameter, which must be an unknown. */
    private static double scale(FreeParameters parameters, int k) {
        return parameters.scale(parameters.rank(k) - parameters.solved());
    }

    /**
     * Changes some sizes until each of those variables drives the others about as fast as it is driven by them. This is
     * the balancing of a matrix before its eigenvalues are sought (Osborne, 1960).
     */
    double[] balanced(double[] given, int[] variables) {
        double[] sizes = given.clone();
        List<MatrixEntry> rates = new ArrayList<>();
        for (MatrixEntry m : f.model().mass()) {
            for (int v = 0; v < n; v++) {
                Slope slope = readers(v).get(m.row());
                if (slope != null && v != m.column()) {
                    rates.add(new MatrixEntry(m.column(), v, slope.size() / Math.abs(m.value())));
                }
            }
        }
        boolean changed = true;
        // Where a coupling goes one way only, the sizes would drift apart without end.
        for (int sweep = 0; changed && sweep < BALANCING_SWEEPS; sweep++) {
            changed = false;
            for (int v : variables) {
                double driven = 0;
                double driving = 0;
                for (MatrixEntry a : rates) {
                    double rate = a.value() * sizes[a.column()] / sizes[a.row()];
                    driven += a.row() == v ? rate : 0;
                    driving += a.column() == v ? rate : 0;
                }
                double factor = Math.sqrt(driven / driving);
                if (factor > 0 && Double.isFinite(factor) && Math.max(factor, 1 / factor) > 2) {
                    sizes[v] *= factor;
                    changed = true;
                }
            }
        }
        return sizes;
    }

    /** The rows that read a variable. */
    Map<Integer, Slope> readers(int variable) {
        return readers.get(variable);
    }

    /** For each row, the effect of the free parameters over their scales. */
    double[] byParameters() {
        return byParameters.clone();
    }

    double byParameters(int row) {
        return byParameters[row];
    }

    /** Evaluates the equations with one variable moved away from zero, and returns the signed move. */
    double move(int variable, double by) {
        double[] moved = state.clone();
        moved[variable] += Math.copySign(by, state[variable]);
        f.evaluate(History.constant(moved));
        return moved[variable] - state[variable];
    }

    /** How far a row is from its value at the state, after the last move. */
    double change(int row) {
        return f.value(row) - values[row];
    }
}
