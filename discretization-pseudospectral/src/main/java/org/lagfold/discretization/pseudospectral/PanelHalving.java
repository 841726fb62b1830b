package org.lagfold.discretization.pseudospectral;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.numerics.polynomial.GaussSegment;

/** Halves the panels of a segment that miss the tolerance, and joins neighbours that meet it by far. */
record PanelHalving(int degree) implements GaussSegment.Placement {
    private static final int MOST_PANELS = 1000;

    /** A panel is halved above this share of the tolerance, so that the new mesh serves for some steps. */
    private static final double COARSE = 0.2;

    /** Two panels are joined if that is expected to leave less than this share. */
    private static final double FINE = 0.02;

    @Override
    public Optional<double[]> improve(double[] breakpoints, double[] errors) {
        int now = errors.length;
        boolean misses = now < MOST_PANELS && DoubleStream.of(errors).anyMatch(error -> error > 0.7);
        DoubleStream.Builder kept = DoubleStream.builder();
        int i = 0;
        while (i < now) {
            kept.add(breakpoints[i]);
            if (misses && errors[i] > COARSE) {
                kept.add((breakpoints[i] + breakpoints[i + 1]) / 2);
            }
            i += i + 1 < now && joinedError(breakpoints, errors, i) < FINE ? 2 : 1;
        }
        double[] better = kept.add(1).build().toArray();
        return misses || better.length - 1 < 0.8 * now ? Optional.of(better) : Optional.empty();
    }

    private double joinedError(double[] breakpoints, double[] errors, int first) {
        double joined = breakpoints[first + 2] - breakpoints[first];
        return joined > 0.5
                ? Double.POSITIVE_INFINITY
                : IntStream.of(first, first + 1)
                        .mapToDouble(i ->
                                errors[i] * Math.pow(joined / (breakpoints[i + 1] - breakpoints[i]), degree + 1))
                        .max()
                        .orElseThrow();
    }
}
