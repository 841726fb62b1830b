package org.lagfold.simulation.roots;

import java.util.Arrays;
import org.lagfold.api.Complex;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.numerics.dense.LogDeterminant;
import org.lagfold.numerics.dense.MatrixJet;

/**
 * The determinant of {@code z M - sum of A_j e_j} for a {@link Linearization}, where the caller gives the factors e_j
 * that stand for {@code exp(-z tau_j)}. The elimination is sparse, but its storage takes 41 n^2 bytes.
 */
final class Determinant {
    /** A value, and its derivative along a path. */
    record Jet(Complex value, Complex slope) {}

    private final Linearization equation;
    private final MatrixJet matrix;
    private final double[] rowSizes;
    private int[] places = new int[0];
    private int entriesWhenOrdered;
    private long evaluations;

    Determinant(Linearization equation) {
        this.equation = equation;
        matrix = new MatrixJet(equation.n);
        rowSizes = new double[equation.n];
    }

    long evaluations() {
        return evaluations;
    }

    /** Takes a factor for each slot. */
    LogDeterminant at(Jet z, Jet[] factors) {
        evaluations++;
        if (equation.entries() > entriesWhenOrdered || places.length == 0) {
            places = CuthillMcKee.places(equation);
            entriesWhenOrdered = equation.entries();
        }
        // Rows of equal size make the pivots independent of units.
        Arrays.fill(rowSizes, Double.MIN_NORMAL);
        double modulus = Math.abs(z.value().re()) + Math.abs(z.value().im());
        for (MatrixEntry m : equation.mass) {
            rowSizes[m.row()] += modulus * Math.abs(m.value()) * equation.scales[m.column()];
        }
        int n = equation.n;
        double logSize = 0;
        for (int i = 0; i < n; i++) {
            for (int e = equation.starts[i]; e < equation.starts[i + 1]; e++) {
                rowSizes[i] += Math.abs(equation.values[e]) * equation.scales[equation.columns[e] % n];
            }
            for (int e = equation.starts[i]; e < equation.starts[i + 1]; e++) {
                add(i, equation.columns[e] % n, -equation.values[e], factors[equation.columns[e] / n]);
            }
            logSize += Math.log(rowSizes[i]);
        }
        for (MatrixEntry m : equation.mass) {
            add(m.row(), m.column(), m.value(), z);
        }
        LogDeterminant scaled = matrix.logDeterminant();
        return new LogDeterminant(scaled.value().plus(new Complex(logSize, 0)), scaled.derivative());
    }

    private void add(int row, int column, double value, Jet factor) {
        double scaled = value * equation.scales[column] / rowSizes[row];
        matrix.add(places[row], places[column], scaled, factor.value(), factor.slope());
    }
}
