package org.lagfold.simulation.measure;

import java.util.Arrays;
import org.lagfold.api.simulation.Piece;

/** The maximum, minimum and mean of each variable's dense output. */
public final class Extrema implements Watcher {
    private final double[] max;
    private final double[] min;
    private final double[] integrals;
    private double duration;

    public Extrema(int variables) {
        max = new double[variables];
        min = new double[variables];
        integrals = new double[variables];
        Arrays.fill(max, Double.NEGATIVE_INFINITY);
        Arrays.fill(min, Double.POSITIVE_INFINITY);
    }

    @Override
    public void watch(Piece piece, double end) {
        double last = piece.fraction(end);
        duration += end - piece.start();
        for (int i = 0; i < max.length; i++) {
            double integral = 0;
            double reach = 0;
            for (int k = piece.degree(); k >= 0; k--) {
                integral = (integral + piece.coefficient(i, k) / (k + 1)) * last;
                reach += k > 0 ? Math.abs(piece.coefficient(i, k)) : 0;
            }
            integrals[i] += integral * piece.length();
            double first = piece.coefficient(i, 0);
            if (first + reach > max[i] || first - reach < min[i]) {
                search(piece, i, last);
            }
        }
    }

    private void search(Piece piece, int i, double last) {
        include(i, piece.value(i, 0));
        for (int part = 1; part <= Roots.PARTS; part++) {
            double a = last * (part - 1) / Roots.PARTS;
            double b = last * part / Roots.PARTS;
            include(i, piece.value(i, b));
            if ((piece.slope(i, a) > 0) != (piece.slope(i, b) > 0)) {
                include(i, piece.value(i, Roots.ofSlope(piece, i, a, b)));
            }
        }
    }

    private void include(int i, double value) {
        max[i] = Math.max(max[i], value);
        min[i] = Math.min(min[i], value);
    }

    public boolean isEmpty() {
        return duration == 0;
    }

    public double max(int i) {
        return max[i];
    }

    public double min(int i) {
        return min[i];
    }

    public double range(int i) {
        return max[i] - min[i];
    }

    /** The largest absolute value. */
    public double size(int i) {
        return Math.max(max[i], -min[i]);
    }

    public double mean(int i) {
        return integrals[i] / duration;
    }
}
