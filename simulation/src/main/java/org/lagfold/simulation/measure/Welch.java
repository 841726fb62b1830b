package org.lagfold.simulation.measure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.lagfold.api.simulation.Piece;
import org.lagfold.simulation.flow.Flow;

/** Welch's estimate of the one-sided power spectral density: Hann windows, each with its mean removed. */
public final class Welch implements Watcher {
    private static final int MOST_PEAKS = 10;

    /** Weaker peaks, relative to the strongest, are taken for integration error. */
    private static final double WEAKEST = 1e-10;

    private final Flow flow;
    private final double window;
    private final int size;
    private final int hop;
    private final Sampler sampler;
    private final double[] hann;
    private final double[] state;
    private final double[][] recent;
    private final double[][] power;
    private final double[][] transform;
    private long samples;
    private int windows;

    /** Begins now, with a power of two of samples in each window. */
    public Welch(Flow flow, double window, double overlap, int size) {
        this.flow = flow;
        this.window = window;
        this.size = size;
        hop = (int) Math.max(1, Math.round(size * (1 - overlap / window)));
        sampler = new Sampler(flow.time(), window / size, this::sample);
        hann = new double[size];
        Arrays.setAll(hann, k -> 0.5 - 0.5 * Math.cos(2 * Math.PI * k / size));
        state = new double[flow.variables()];
        recent = new double[state.length][size];
        power = new double[state.length][size / 2];
        transform = new double[2][size];
    }

    @Override
    public void watch(Piece piece, double end) {
        sampler.watch(piece, end);
    }

    private void sample(double t) {
        flow.past().values(t, state, 0, state.length);
        for (int i = 0; i < state.length; i++) {
            recent[i][(int) (samples % size)] = state[i];
        }
        if (++samples >= size && (samples - size) % hop == 0) {
            windows++;
            for (int i = 0; i < state.length; i++) {
                accumulate(recent[i], power[i]);
            }
        }
    }

    private void accumulate(double[] ring, double[] sums) {
        double mean = 0;
        for (double value : ring) {
            mean += value / size;
        }
        for (int k = 0; k < size; k++) {
            transform[0][k] = hann[k] * (ring[(int) ((samples + k) % size)] - mean);
            transform[1][k] = 0;
        }
        FastFourierTransformer.transformInPlace(transform, DftNormalization.STANDARD, TransformType.FORWARD);
        for (int k = 0; k < sums.length; k++) {
            sums[k] += transform[0][k] * transform[0][k] + transform[1][k] * transform[1][k];
        }
    }

    /** The number of frequencies; none until a window is full. */
    public int bins() {
        return windows == 0 ? 0 : size / 2;
    }

    public double frequency(int bin) {
        return bin / window;
    }

    public double density(int variable, int bin) {
        // The squares of a Hann window have the mean 3/8.
        return (bin == 0 ? 1 : 2) * power[variable][bin] * window / (0.375 * size * size * windows);
    }

    /** The frequencies of the local maxima that stand above an amplitude of noise, strongest first. */
    public List<Double> peaks(int variable, double noise) {
        double[] p = power[variable];
        double least = WEAKEST * DoubleStream.of(p).max().orElse(0);
        return IntStream.range(1, bins() - 1)
                .filter(k -> p[k] > p[k - 1] && p[k] >= p[k + 1] && p[k] > least)
                .filter(k -> Math.sqrt(density(variable, k) / window) > noise)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -p[k]))
                .limit(MOST_PEAKS)
                .map(this::frequency)
                .toList();
    }
}
