package org.lagfold.simulation.flow;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Keeps a flow's tangents orthonormal, as functions on the last delay interval, and adds up the logarithms of their
 * growth. The sums telescope, so the choice of the norm affects the exponents only by a term in 1/time.
 */
public final class Tangents {
    private static final int LEAST_STEPS = 8;

    private final Flow flow;
    private final int n;
    private final int count;
    private final double[][] samples;
    private final double[] amplitudes;
    private final double[] sums;
    private long lastStep;
    private double since;

    public Tangents(Flow flow) {
        this.flow = flow;
        n = flow.variables();
        count = flow.problem().tangents();
        samples = new double[12 + 4 * count][n * (count + 1)];
        amplitudes = new double[n * (count + 1)];
        sums = new double[count];
    }

    /** To be called after each step. The work grows with the pieces held, so it is done about once in a delay. */
    public void maintain() {
        if (count > 0 && flow.steps() - lastStep >= LEAST_STEPS && (flow.steps() - lastStep) * 8 >= piecesToWaitFor()) {
            orthonormalize();
        }
    }

    private int piecesToWaitFor() {
        return flow.longestDelay() > 0 ? Math.min(flow.past().pieces(), 2000) : 0;
    }

    /** Counts the growth from now on. */
    public void startCounting() {
        orthonormalize();
        Arrays.fill(sums, 0);
        since = flow.time();
    }

    /** The mean rates of growth since the counting began, largest first. */
    public List<Double> exponents() {
        orthonormalize();
        return DoubleStream.of(sums)
                .mapToObj(sum -> sum / (flow.time() - since))
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    private void orthonormalize() {
        lastStep = flow.steps();
        if (count == 0) {
            return;
        }
        for (int k = 0; k < samples.length; k++) {
            double back = flow.longestDelay() * Math.sqrt(k / (samples.length - 1.0)) * k / (samples.length - 1.0);
            flow.past().values(flow.time() - back, samples[k], 0, amplitudes.length);
        }
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < a; b++) {
                combine(a, 1, b, -product(a, b));
            }
            double norm = Math.sqrt(product(a, a));
            sums[a] += Math.log(norm);
            if (norm > 0) {
                combine(a, 1 / norm, a, 0);
            }
        }
        for (int i = n; i < amplitudes.length; i++) {
            amplitudes[i] = Math.abs(samples[0][i]) + Math.abs(samples[1][i]);
        }
        flow.rescaled(amplitudes);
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
