package org.lagfold.simulation.measure;

import java.util.OptionalDouble;
import org.lagfold.api.simulation.Piece;
import org.lagfold.simulation.flow.Flow;

/**
 * Decides whether a motion is periodic, from one stored segment of it.
 *
 * <p>Whenever one variable passes the value that it had at the segment's end, the motion before that time is compared
 * with the segment. The first match gives the least period. Every later period must match the same segment, so a slow
 * drift adds up and is seen.
 */
public final class Recurrence implements Watcher {
    private static final double AGREEMENT = 1e-5;
    private static final double LOOSEST = 1e-3;
    private static final int SAMPLES = 48;
    private static final int LEAST_STEPS = 32;

    /** The noise of a trajectory, in tolerances. */
    private static final double NOISE = 30;

    /** A return that misses by less than this many times the allowance may be a match that has not settled yet. */
    private static final double NEAR_MISS = 100;

    private final Flow flow;
    private final Extrema extrema;
    private final double start;
    private final double window;
    private final int n;
    private final double[][] segment;
    private final double[] state;
    private final double[] steepest;
    private int steps;
    private int guide = -1;
    private double sense;
    private double length;
    private double reference;
    private double lastMatch;
    private int matches;
    private boolean before;
    private boolean irregular;
    private double nearestMiss = NEAR_MISS;
    private double firstDistance;
    private double drift;

    /** Watches for so long from now on; the extrema must see each step first. */
    public Recurrence(Flow flow, Extrema extrema, double window) {
        this.flow = flow;
        this.extrema = extrema;
        this.window = window;
        start = flow.time();
        n = flow.variables();
        segment = new double[SAMPLES][n];
        state = new double[n];
        steepest = new double[n];
    }

    @Override
    public void watch(Piece piece, double end) {
        if (guide < 0) {
            prepare(piece, end);
            return;
        }
        double last = piece.fraction(end);
        double level = segment[0][guide];
        for (int part = 0; !irregular && part <= Roots.PARTS; part++) {
            double b = last * part / Roots.PARTS;
            boolean stillBefore = sense * (piece.value(guide, b) - level) < 0;
            if (before && !stillBefore) {
                double s = part == 0 ? 0 : Roots.ofValue(piece, guide, level, b - last / Roots.PARTS, b);
                compare(piece.start() + s * piece.length());
            }
            before = stillBefore;
        }
    }

    /** Waits for a segment as long as the delays, and for the liveliest variable to move fast, which times it well. */
    private void prepare(Piece piece, double end) {
        double middle = piece.fraction(end) / 2;
        int liveliest = 0;
        for (int i = 0; i < n; i++) {
            steepest[i] = Math.max(steepest[i], Math.abs(piece.slope(i, middle)));
            if (extrema.range(i) / flow.unit(i) > 10 * extrema.range(liveliest) / flow.unit(liveliest)) {
                liveliest = i;
            }
        }
        double elapsed = piece.start() - start;
        if (length == 0) {
            flow.remember(2 * (end - start));
            boolean longEnough = ++steps > LEAST_STEPS && elapsed >= flow.longestDelay();
            length = longEnough || elapsed >= window / 8 ? elapsed : 0;
        }
        double slope = piece.slope(liveliest, middle);
        if (length > 0 && slope != 0 && Math.abs(slope) >= steepest[liveliest] / 4) {
            guide = liveliest;
            sense = Math.signum(slope);
            reference = piece.start() + middle * piece.length();
            lastMatch = reference;
            for (int k = 0; k < SAMPLES; k++) {
                flow.past().values(reference - offset(k), segment[k], 0, n);
            }
        }
    }

    /** Multiples of the golden ratio fall into step with no oscillation. */
    private double offset(int k) {
        return length * (k * 0.6180339887498949 % 1);
    }

    private void compare(double t) {
        double distance = distance(t);
        if (distance > 1) {
            nearestMiss = matches == 0 ? Math.min(nearestMiss, distance) : nearestMiss;
            return;
        }
        if (matches == 0) {
            firstDistance = distance;
            flow.remember(1.1 * (t - reference));
        } else {
            irregular = Math.abs((t - lastMatch) / meanPeriod() - 1) > 1e-3;
        }
        drift = Math.max(drift, distance);
        lastMatch = t;
        matches++;
    }

    /** The distance from the stored segment, in units of the allowance. */
    private double distance(double t) {
        double distance = 0;
        for (int k = 0; k < SAMPLES && distance < NEAR_MISS; k++) {
            flow.past().values(t - offset(k), state, 0, n);
            for (int i = 0; i < n; i++) {
                distance = Math.max(distance, Math.abs(state[i] - segment[k][i]) / allowance(i));
            }
        }
        return distance;
    }

    private double allowance(int i) {
        // A variable that has all but died away beside an oscillation need not repeat to its own scale.
        double slack = i == guide
                ? Math.min(noise(i), LOOSEST * extrema.range(i))
                : Math.max(noise(i), 1e-2 * AGREEMENT * flow.unit(i));
        return Math.max(AGREEMENT * extrema.range(i), slack);
    }

    private double noise(int i) {
        return NOISE * flow.problem().tolerance() * extrema.size(i);
    }

    private double meanPeriod() {
        return (lastMatch - reference) / matches;
    }

    /** The least period, if the motion has repeated at least twice and up to the present. */
    public OptionalDouble period() {
        if (matches < 2 || irregular || flow.time() - lastMatch > 1.001 * meanPeriod()) {
            return OptionalDouble.empty();
        }
        boolean atRest =
                extrema.range(guide) <= Math.max(noise(guide), flow.problem().tolerance() * flow.unit(guide));
        // A torus or a slow transient moves on by as much in each period as in the first.
        boolean creeps = drift > 0.9 * matches * firstDistance && firstDistance > noise(guide) / allowance(guide);
        // An alternating transient matches after two periods before it does after one.
        boolean maybeShorter = nearestMiss < NEAR_MISS && drift > nearestMiss / NEAR_MISS;
        return atRest || creeps || maybeShorter ? OptionalDouble.empty() : OptionalDouble.of(meanPeriod());
    }
}
