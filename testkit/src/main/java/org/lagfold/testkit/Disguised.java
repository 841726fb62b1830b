package org.lagfold.testkit;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Sparsity;
import org.lagfold.api.stability.PeriodicDde;

/**
 * Copies of {@code y' = a y + b y(t - tau)} in the variable {@code x(t) = p(t) y(clock(t))}. Since p and the clock's
 * rate are periodic, so are the coefficients and the delay, and each root gives a multiplier {@code exp(root period)}.
 *
 * @param algebraic whether the delayed term passes through a further variable, which an algebraic equation defines
 */
record Disguised(double a, double b, double tau, double period, int copies, boolean algebraic) implements PeriodicDde {
    private static final double WOBBLE = 0.3;

    List<Complex> multipliers() {
        return LambertW.roots(a, new Complex(b, 0), tau, 60).stream()
                .flatMap(root -> Collections.nCopies(copies, root.times(period).exp()).stream())
                .toList();
    }

    /** The factor p at {@code t = s period}; a solution if {@code a + b = 0}. */
    static double factor(double s) {
        return Math.exp(0.5 * Math.sin(2 * Math.PI * s + 1));
    }

    /** How far the clock is ahead, in periods. */
    private static double lead(double s) {
        return WOBBLE * Math.sin(2 * Math.PI * s) / (2 * Math.PI);
    }

    @Override
    public int dimension() {
        return algebraic ? 2 * copies : copies;
    }

    @Override
    public int delays() {
        return 1;
    }

    @Override
    public List<MatrixEntry> mass() {
        return IntStream.range(0, copies)
                .mapToObj(i -> new MatrixEntry(i, i, 2))
                .toList();
    }

    @Override
    public Sparsity sparsity() {
        return new Sparsity(IntStream.range(0, dimension())
                .mapToObj(i -> new int[] {i, copies + i})
                .toArray(int[][]::new));
    }

    @Override
    public void sample(double s, double[] delays, double[] coefficients) {
        double past = s;
        for (int k = 0; k < 32; k++) {
            past = s + lead(s) - tau / period - lead(past);
        }
        delays[0] = 0;
        delays[1] = (s - past) * period;
        double rate = 1 + WOBBLE * Math.cos(2 * Math.PI * s);
        for (int i = 0; i < dimension(); i++) {
            coefficients[2 * i] = i < copies ? 2 * (a * rate + Math.PI * Math.cos(2 * Math.PI * s + 1) / period) : -1;
            coefficients[2 * i + 1] = i < copies ? 2 * b * rate * factor(s) / factor(past) : 1;
        }
    }
}
