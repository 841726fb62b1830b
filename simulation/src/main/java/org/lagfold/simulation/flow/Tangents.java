package org.lagfold.simulation.flow;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Keeps a flow's tangents orthonormal, as functions on the last delay interval, and adds up the logarithms of their
 * growth. The sums telescope, so the choice of the norm affects the exponents only by a term in 1/time.
 *
 * <p>A tangent falls towards the earlier ones, and its error is relative to its whole size. So what remains of it
 * beside them must stay well above that error. The steps, and the time between orthonormalizations, are kept short
 * enough for that.
 */
public final class Tangents {
    private static final int LEAST_STEPS = 8;

    /** These bound the work for a direction that is too fast to resolve. */
    private static final double MOST_INTERVALS_IN_A_RUN = 1e6;

    private static final double MOST_INTERVALS_IN_A_DELAY = 32;

    /** An exponent is unresolved if it was in doubt for more than this share of the time. */
    private static final double MOST_DOUBT = 0.01;

    private final Flow flow;
    private final int n;
    private final int count;
    private final double[][] samples;
    private final double[] amplitudes;
    private final double[] sums;
    private final double[] doubts;
    private final double leastRemainder;
    private final double safeRemainder;

    /** The time for which the remainders are expected to stay safe. */
    private double interval = Double.POSITIVE_INFINITY;

    private double lastTime;
    private long lastStep;
    private double since;

    public Tangents(Flow flow) {
        this.flow = flow;
        n = flow.variables();
        count = flow.problem().tangents();
        samples = new double[12 + 4 * count][n * (count + 1)];
        amplitudes = new double[n * (count + 1)];
        sums = new double[count];
        doubts = new double[count];
        leastRemainder = Math.min(1e-2, 1e2 * flow.problem().tangentTolerance());
        safeRemainder = Math.min(1e-1, 1e4 * flow.problem().tangentTolerance());
        lastTime = flow.time();
        since = lastTime;
    }

    /** To be called after each step. The work grows with the pieces held, so it is done about once in a delay. */
    public void maintain() {
        long steps = flow.steps() - lastStep;
        double elapsed = flow.time() - lastTime;
        if (count > 0 && ((steps >= LEAST_STEPS && steps * 8 >= piecesToWaitFor()) || elapsed > 0.7 * interval)) {
            double decay = -Math.log(orthonormalize());
            double shortest = Math.max(
                    flow.longestDelay() / MOST_INTERVALS_IN_A_DELAY,
                    flow.problem().span() / MOST_INTERVALS_IN_A_RUN);
            double safe = decay > 0 ? -Math.log(safeRemainder) / decay * elapsed : Double.POSITIVE_INFINITY;
            interval = Math.max(shortest, Math.min(safe, 1.5 * interval));
            flow.boundSteps(interval);
        }
    }

    private int piecesToWaitFor() {
        return flow.longestDelay() > 0 ? Math.min(flow.past().pieces(), 2000) : 0;
    }

    /** Counts the growth from now on. */
    public void startCounting() {
        orthonormalize();
        Arrays.fill(sums, 0);
        Arrays.fill(doubts, 0);
        since = flow.time();
    }

    /** The mean rates of growth since the counting began, largest first, up to the first that is unresolved. */
    public List<Double> exponents() {
        orthonormalize();
        int resolved = 0;
        while (resolved < count && doubts[resolved] <= MOST_DOUBT * (flow.time() - since)) {
            resolved++;
        }
        return Arrays.stream(sums, 0, resolved)
                .mapToObj(sum -> sum / (flow.time() - since))
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    /**
     * Returns the least share of a tangent that remained beside the earlier ones, of those that can still be resolved.
     */
    private double orthonormalize() {
        lastStep = flow.steps();
        double least = 1;
        if (count == 0) {
            return least;
        }
        for (int k = 0; k < samples.length; k++) {
            double back = flow.longestDelay() * Math.sqrt(k / (samples.length - 1.0)) * k / (samples.length - 1.0);
            flow.past().values(flow.time() - back, samples[k], 0, amplitudes.length);
        }
        boolean hopeless = false;
        for (int a = 0; a < count; a++) {
            double whole = Math.sqrt(product(a, a));
            for (int b = 0; b < a; b++) {
                combine(a, 1, b, -product(a, b));
            }
            double norm = Math.sqrt(product(a, a));
            sums[a] += Math.log(norm);
            hopeless |= doubts[a] > MOST_DOUBT * flow.problem().span();
            least = hopeless ? least : Math.min(least, norm / whole);
            doubts[a] += norm > leastRemainder * whole ? 0 : flow.time() - lastTime;
            if (norm > 0) {
                combine(a, 1 / norm, a, 0);
            }
        }
        for (int i = n; i < amplitudes.length; i++) {
            amplitudes[i] = Math.abs(samples[0][i]) + Math.abs(samples[1][i]);
        }
        lastTime = flow.time();
        flow.rescaled(amplitudes);
        return least;
    }

    private double product(int a, int b) {
        double sum = 0;
        for (double[] sample : samples) {
            for (int i = 0; i < n; i++) {
                sum += sample[(a + 1) * n + i] / flow.unit(i) * (sample[(b + 1) * n + i] / flow.unit(i));
            }
        }
        return sum / samples.length;
    }

    private void combine(int a, double own, int b, double weight) {
        flow.combine(a, own, b, weight);
        for (double[] sample : samples) {
            for (int i = 0; i < n; i++) {
                sample[(a + 1) * n + i] = own * sample[(a + 1) * n + i] + weight * sample[(b + 1) * n + i];
            }
        }
    }
}
