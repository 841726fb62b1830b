package org.lagfold.simulation.flow;

import java.util.Arrays;
import org.lagfold.api.analysis.Trajectory;
import org.lagfold.api.simulation.Piece;
import org.lagfold.numerics.Vectors;

/** The solution so far: the history, and then a ring of the recent steps' dense output. */
public final class Past {
    private final History history;
    private final int n;
    private final int dimension;
    private final int degree;

    /** The tangents' history is a combination of fixed, generic functions: these are its weights. */
    private final double[][] seeds;

    private Piece[] ring = new Piece[0];
    private long first;
    private long next;
    private double end;
    private double timeScale = 1;

    Past(Problem problem, int degree) {
        history = problem.history();
        n = problem.variables();
        dimension = problem.dimension();
        this.degree = degree;
        end = history.start();
        seeds = new double[dimension - n][];
        Arrays.setAll(seeds, i -> Vectors.generic(problem.tangents() + 1, i + 1));
    }

    /** Sets the time over which the history is taken to vary, and the units of the tangents. */
    void calibrate(double time, double[] scales) {
        timeScale = time;
        for (int i = 0; i < seeds.length; i++) {
            seeds[i] = Vectors.times(scales[i % n], seeds[i]);
        }
    }

    double end() {
        return end;
    }

    /** The number of pieces that are held. */
    int pieces() {
        return (int) (next - first);
    }

    boolean isEmpty() {
        return next == 0;
    }

    /** The last step, which is valid up to the {@link #end} and may be longer. */
    public Piece last() {
        return piece(next - 1);
    }

    Piece piece(long number) {
        return ring[(int) number & (ring.length - 1)];
    }

    /** Appends a copy of a piece, as far as a time, and forgets what lies more than {@code memory} before it. */
    void append(Piece piece, double until, double memory) {
        while (next - first > 1 && piece(first + 1).start() < piece.start() - memory) {
            first++;
        }
        if (pieces() == ring.length) {
            Piece[] larger = new Piece[Math.max(8, 2 * ring.length)];
            for (long k = first; k < first + larger.length; k++) {
                larger[(int) k & (larger.length - 1)] = k < next ? piece(k) : new Piece(dimension, degree);
            }
            ring = larger;
        }
        piece(next++).assign(piece, piece.start(), piece.length());
        end = until;
    }

    /** Whether the solution at a time is no longer held. */
    boolean hasForgotten(double t) {
        return first > 0 && t >= history.start() && t < piece(first).start();
    }

    boolean isHistory(double t) {
        return t < history.start() || next == 0;
    }

    /** The number of the piece that holds a time, or of the nearest one; the search is short if the hint is close. */
    long find(double t, long hint) {
        long k = Math.max(first, Math.min(next - 1, hint));
        for (int walk = 0; walk < 4; walk++) {
            if (k > first && t < piece(k).start()) {
                k--;
            } else if (k < next - 1 && t >= piece(k + 1).start()) {
                k++;
            } else {
                return k;
            }
        }
        long low = first;
        for (long high = next - 1; low < high; ) {
            long middle = (low + high + 1) / 2;
            if (piece(middle).start() <= t) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** Writes the first {@code count} components at a time into an array, from an offset on. */
    public void values(double t, double[] into, int offset, int count) {
        if (isHistory(t)) {
            history(t, into, offset, count);
            return;
        }
        if (hasForgotten(t)) {
            throw Failures.forgotten(end, end - t);
        }
        Piece piece = piece(find(t, next - 1));
        double s = piece.fraction(t);
        for (int i = 0; i < count; i++) {
            into[offset + i] = piece.value(i, s);
        }
    }

    /** As {@link #values} for the history, which is continued past the start where it has a value there. */
    void history(double t, double[] into, int offset, int count) {
        double[] state = history.values().apply(t);
        if (t > history.start() && !Vectors.finite(state)) {
            state = history.values().apply(history.start());
        }
        System.arraycopy(state, 0, into, offset, n);
        for (int i = n; i < count; i++) {
            double[] weights = seeds[i - n];
            double sum = 0;
            for (int k = 0; k < weights.length; k++) {
                sum += weights[k] * Math.cos(k * (1 + 3 * (t - history.start()) / timeScale));
            }
            into[offset + i] = sum;
        }
    }

    /** The derivative of the history, by a central difference that reads only between two times. */
    void historySlopes(double t, double from, double to, double[] into, int offset) {
        double step = 1e-6 * timeScale;
        double[] later = history.values().apply(Math.max(from, Math.min(to, t + step)));
        double[] earlier = history.values().apply(Math.max(from, Math.min(to, t - step)));
        for (int i = 0; i < n; i++) {
            double slope = (later[i] - earlier[i]) / (2 * step);
            into[offset + i] = Double.isFinite(slope) ? slope : 0;
        }
    }

    /** At all times, replaces one tangent by {@code own} times itself plus {@code weight} times another. */
    void combine(int tangent, double own, int other, double weight) {
        int to = (tangent + 1) * n;
        int from = (other + 1) * n;
        for (long number = first; number < next; number++) {
            Piece piece = piece(number);
            for (int i = 0; i < n; i++) {
                for (int k = 0; k <= degree; k++) {
                    piece.set(to + i, k, own * piece.coefficient(to + i, k) + weight * piece.coefficient(from + i, k));
                }
            }
        }
        for (int i = 0; first == 0 && i < n; i++) {
            double[] seed = seeds[to - n + i];
            for (int k = 0; k < seed.length; k++) {
                seed[k] = own * seed[k] + weight * seeds[from - n + i][k];
            }
        }
    }

    /** A copy of the pieces that are held: of the state if the block is 0, and otherwise of that tangent. */
    public Trajectory snapshot(int block) {
        double[] times = new double[pieces() + 1];
        Arrays.setAll(times, k -> k < pieces() ? piece(first + k).start() : end);
        double[] coefficients = new double[pieces() * n * (degree + 1)];
        Piece cut = new Piece(dimension, degree);
        int filled = 0;
        for (int k = 0; k < pieces(); k++) {
            cut.assign(piece(first + k), times[k], times[k + 1] - times[k]);
            for (int i = 0; i < n; i++) {
                for (int power = 0; power <= degree; power++) {
                    coefficients[filled++] = cut.coefficient(block * n + i, power);
                }
            }
        }
        return new Trajectory(n, times, coefficients);
    }
}
