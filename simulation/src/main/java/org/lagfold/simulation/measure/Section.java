package org.lagfold.simulation.measure;

import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import org.lagfold.api.simulation.Piece;
import org.lagfold.simulation.flow.Probe;

/**
 * Locates the downward zero crossings of an expression. It walks along the steps with a stride of its own, which
 * shrinks wherever the expression could cross and come back between two samples.
 */
public final class Section implements Watcher {
    /** A stride no longer shrinks at this share of the step: the expression jumps there, or only touches 0. */
    private static final double SHORTEST = 1e-8;

    private static final double ROUNDING = 1e-13;
    private static final int MOST_STRIDES_IN_A_STEP = 20_000;

    private final Probe level;
    private final DoubleConsumer crossed;
    private final double[] values = new double[Roots.PARTS + 1];
    private double stride;
    private double largest;
    private boolean resolved = true;
    private long count;
    private double first;
    private double last;

    public Section(Probe level, DoubleConsumer crossed) {
        this.level = level;
        this.crossed = crossed;
    }

    @Override
    public void watch(Piece piece, double end) {
        double a = piece.start();
        double shortest = Math.max(SHORTEST * (end - a), 64 * Math.ulp(end));
        if (stride == 0) {
            // Growing from the shortest stride, it cannot fall in step with a fast oscillation.
            stride = shortest;
            values[0] = level.at(a);
        }
        for (int strides = 0; a < end; strides++) {
            resolved &= strides < MOST_STRIDES_IN_A_STEP;
            double b = resolved ? Math.min(end, a + Math.max(stride, shortest)) : end;
            for (int k = 1; k <= Roots.PARTS; k++) {
                values[k] = level.at(sample(a, b, k));
            }
            if (resolved && b - a > 2 * shortest && mayHideCrossings()) {
                stride = (b - a) / 2;
            } else {
                collect(a, b);
                stride = Math.max(stride, 2 * (b - a));
                a = b;
            }
        }
    }

    private static double sample(double a, double b, int k) {
        return k == Roots.PARTS ? b : a + (b - a) * k / Roots.PARTS;
    }

    /** Whether some part is, for the way the samples bend, neither clear of 0 nor surely monotone. */
    private boolean mayHideCrossings() {
        double bend = 0;
        for (int k = 2; k <= Roots.PARTS; k++) {
            bend = Math.max(bend, Math.abs(values[k] - 2 * values[k - 1] + values[k - 2]));
        }
        for (int k = 1; bend > ROUNDING * largest && k <= Roots.PARTS; k++) {
            boolean clear = Math.min(values[k - 1], values[k]) > bend || Math.max(values[k - 1], values[k]) < -bend;
            if (!clear && Math.abs(values[k] - values[k - 1]) < 2 * bend) {
                return true;
            }
        }
        return false;
    }

    private void collect(double a, double b) {
        for (int k = 1; k <= Roots.PARTS; k++) {
            if (values[k - 1] > 0 && values[k] <= 0) {
                last = locate(sample(a, b, k - 1), sample(a, b, k));
                first = count++ == 0 ? last : first;
                crossed.accept(last);
            }
        }
        values[0] = values[Roots.PARTS];
        // It fades, so that a decaying motion keeps its crossings.
        largest = Double.isFinite(values[0]) ? Math.max(0.9 * largest, Math.abs(values[0])) : largest;
    }

    private double locate(double a, double b) {
        double low = a;
        double high = b;
        for (int k = 0; k < 48; k++) {
            double middle = (low + high) / 2;
            if (level.at(middle) > 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** False once the expression has been too rough to follow; from then on each step is only sampled. */
    public boolean isResolved() {
        return resolved;
    }

    public long count() {
        return count;
    }

    /** The mean time between crossings, once there are two. */
    public OptionalDouble returnTime() {
        return count < 2 ? OptionalDouble.empty() : OptionalDouble.of((last - first) / (count - 1));
    }
}
