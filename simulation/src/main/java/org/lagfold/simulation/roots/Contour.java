package org.lagfold.simulation.roots;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.lagfold.api.Complex;
import org.lagfold.numerics.dense.LogDeterminant;
import org.lagfold.simulation.roots.Determinant.Jet;

/**
 * Counts growing roots by the argument principle, in the half annulus {@code z = shift + exp(w)}, which is a rectangle
 * in w. A side is bisected until the trapezoidal rule on the derivative of {@code log det} gives its change. A decade
 * without roots then takes about one determinant, so stiffness costs little.
 *
 * <p>A delay that is very long beside {@code 1/|z|} has roots too dense to count, and they grow wherever the gain of
 * its loop exceeds 1, whatever the phase. There the phase is made to turn with {@code log |z|} only. The count is then
 * too low, but is still positive if the gain exceeds 1 over a tenth of the frequency.
 */
final class Contour {
    /** No root that is nearer to the imaginary axis than this angle counts, so undamped modes do not. */
    private static final double NEUTRAL = 1e-6;

    /** Beyond this value of {@code |z| tau} the phase is slowed. */
    static final double TRUE_PHASE = 64;

    /** No phase is slowed if none exceeds this. */
    private static final double AFFORDABLE_PHASE = 1000;

    /** Delays within this factor are slowed alike, which keeps the ratios of their phases. */
    private static final double KINDRED = 8;

    private static final double LONGEST_SEGMENT = 2;
    private static final double SHORTEST_SEGMENT = NEUTRAL / 100;
    private static final int MOST_DETERMINANTS = 200_000;
    private static final Complex UP = new Complex(0, 1);

    private final Determinant determinant;
    private final double[] delays;
    private final double horizon;

    /** For each slot, the modulus from which its phase is slowed. */
    private final double[] slowedFrom;

    private final long budget;

    /** Leaves out the delays beyond the horizon, and serves up to the radius. */
    Contour(Determinant determinant, double[] delays, double horizon, double radius) {
        this.determinant = determinant;
        this.delays = delays;
        this.horizon = horizon;
        budget = determinant.evaluations() + MOST_DETERMINANTS;
        slowedFrom = new double[delays.length];
        Arrays.fill(slowedFrom, Double.POSITIVE_INFINITY);
        double[] ascending = Arrays.stream(delays)
                .filter(d -> d > 0 && d <= horizon)
                .sorted()
                .toArray();
        double leader = 0;
        for (double delay : ascending) {
            leader = delay > KINDRED * leader ? delay : leader;
            for (int j = 0; j < delays.length; j++) {
                if (delays[j] == delay && leader * radius > AFFORDABLE_PHASE) {
                    slowedFrom[j] = TRUE_PHASE / leader;
                }
            }
        }
    }

    /**
     * Whether a root lies to the right of the shift, and between two distances from it.
     *
     * @throws Uncountable if the determinant is not finite, or too irregular
     */
    boolean encloses(double shift, double inner, double outer) {
        double angle = Math.PI / 2 - NEUTRAL;
        double width = Math.log(outer / inner);
        Complex near = new Complex(Math.log(inner), 0);
        double turn = new Side(shift, new Complex(Math.log(outer), 0), UP).turn(angle)
                - new Side(shift, near.plus(UP.times(angle)), Complex.ONE).turn(width)
                - new Side(shift, near, UP).turn(angle);
        // The lower half of the contour turns as much, so each root adds pi.
        return turn > Math.PI / 2;
    }

    /** A straight line in w. */
    private final class Side {
        private final double shift;
        private final Complex start;
        private final Complex direction;
        private final Jet[] factors = new Jet[delays.length];

        Side(double shift, Complex start, Complex direction) {
            this.shift = shift;
            this.start = start;
            this.direction = direction;
        }

        /** The change of the determinant's argument over a length. */
        double turn(double length) {
            int segments = (int) Math.ceil(length / LONGEST_SEGMENT);
            double sum = 0;
            LogDeterminant before = at(0);
            for (int k = 0; k < segments; k++) {
                LogDeterminant after = at((k + 1) * length / segments);
                sum += turn(k * length / segments, length / segments, before, after);
                before = after;
            }
            return sum;
        }

        private double turn(double from, double length, LogDeterminant a, LogDeterminant b) {
            Complex predicted = a.derivative().plus(b.derivative()).times(length / 2);
            Complex miss = b.value().minus(a.value()).minus(predicted);
            double twist = miss.im() - 2 * Math.PI * Math.rint(miss.im() / (2 * Math.PI));
            // A root beside the segment makes the bend at least 4.
            double bend = b.derivative().minus(a.derivative()).abs() * length;
            if ((bend < 1.5 && Math.abs(miss.re()) + Math.abs(twist) < 0.3) || length < SHORTEST_SEGMENT) {
                return predicted.im() + twist;
            }
            LogDeterminant middle = at(from + length / 2);
            return turn(from, length / 2, a, middle) + turn(from + length / 2, length / 2, middle, b);
        }

        private LogDeterminant at(double distance) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            Complex w = start.plus(direction.times(distance));
            Complex offset = w.exp();
            double modulus = Math.exp(w.re());
            Arrays.setAll(factors, j -> factor(j, offset, modulus));
            LogDeterminant value =
                    determinant.at(new Jet(offset.plus(new Complex(shift, 0)), offset.times(direction)), factors);
            if (!Double.isFinite(value.value().re() + value.derivative().re()) || determinant.evaluations() > budget) {
                throw new Uncountable();
            }
            return value;
        }

        private Jet factor(int slot, Complex offset, double modulus) {
            double delay = delays[slot];
            if (delay == 0 || delay > horizon) {
                return new Jet(delay == 0 ? Complex.ONE : Complex.ZERO, Complex.ZERO);
            }
            double excess = Math.max(1, modulus / slowedFrom[slot]);
            double log = Math.log(excess);
            Complex exponent = offset.times(-delay / excess);
            Complex value =
                    exponent.times(1 + log).plus(new Complex(-shift * delay, 0)).exp();
            Complex speed = direction.times(1 + log).minus(new Complex(direction.re() * log, 0));
            return new Jet(value, value.times(exponent).times(speed));
        }
    }
}
