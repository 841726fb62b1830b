package org.lagfold.systems.orbits;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.polynomial.LagrangeBasis;

/**
 * Finds the features of a smooth signal that are too brief for a first mesh to notice. A stretch is halved until one
 * polynomial fits its samples. A peak is missed if it is narrower, flanks included, than the samples' spacing.
 */
final class Peaks {
    private static final int SAMPLES = 8192;
    private static final int DEGREE = 8;

    /** What a first mesh resolves in one piece. */
    private static final double LONGEST = 1.0 / 16;

    private static final double SHORTEST = 1e-6;

    /** The fit's error, as a share of the signal's range. */
    private static final double ROUGH = 1e-3;

    /** Keeps the samples off a jump at either end. */
    private static final double INSET = 1e-9;

    private static final LagrangeBasis BASIS =
            new LagrangeBasis(IntStream.rangeClosed(0, DEGREE).asDoubleStream().toArray());

    private final DoubleUnaryOperator signal;
    private final double allowed;
    private final DoubleStream.Builder cuts = DoubleStream.builder();

    private Peaks(DoubleUnaryOperator signal) {
        this.signal = signal;
        allowed = allowance(samples(0, 1, SAMPLES));
    }

    /**
     * The ends of the stretches that had to be halved; none for a tame signal, or an undefined one.
     *
     * @param corners from 0 to 1, where the signal may jump
     */
    static double[] around(DoubleUnaryOperator signal, List<Double> corners) {
        Peaks peaks = new Peaks(signal);
        for (int i = 1; i < corners.size(); i++) {
            double from = corners.get(i - 1);
            double length = corners.get(i) - from;
            int parts = (int) Math.ceil(length / LONGEST);
            for (int k = 0; k < parts; k++) {
                peaks.split(from + k * length / parts, from + (k + 1) * length / parts);
            }
        }
        return peaks.cuts.build().toArray();
    }

    private void split(double from, double to) {
        if (to - from > SHORTEST && misfits(from, to)) {
            double middle = (from + to) / 2;
            cuts.add(from).add(middle).add(to);
            split(from, middle);
            split(middle, to);
        }
    }

    private boolean misfits(double from, double to) {
        int stride = Math.max(2, (int) Math.ceil((to - from) * SAMPLES / DEGREE));
        double[] values = samples(from, to, stride * DEGREE);
        double[] nodal = IntStream.rangeClosed(0, DEGREE)
                .mapToDouble(j -> values[j * stride])
                .toArray();
        double bound = Math.max(allowed, allowance(values));
        return IntStream.range(0, values.length)
                .anyMatch(i -> Math.abs(Vectors.dot(BASIS.values((double) i / stride), nodal) - values[i]) > bound);
    }

    private double[] samples(double from, double to, int cells) {
        return IntStream.rangeClosed(0, cells)
                .mapToDouble(i -> signal.applyAsDouble(from + INSET + (to - from - 2 * INSET) * i / cells))
                .toArray();
    }

    private static double allowance(double[] values) {
        double range = DoubleStream.of(values).max().orElseThrow()
                - DoubleStream.of(values).min().orElseThrow();
        return ROUGH * range + 1e-11 * Vectors.largest(values);
    }
}
