package org.lagfold.discretization.collocation;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A demand for intervals on [0, 1], cut into sections at corners that a new mesh must keep. */
final class Sections {
    /** The error estimate compares neighbours within a section. */
    private static final int FEWEST = 2;

    private final double[] corners;
    private final double[] positions;
    private final double[] cumulative;

    /** The demand to the left of each corner, and of 1. */
    private final double[] levels;

    /** Takes corners from 0 on, and the demand to the left of some positions, between which it is linear. */
    Sections(double[] corners, double[] positions, double[] cumulative) {
        this.corners = corners;
        this.positions = positions;
        this.cumulative = cumulative;
        levels = DoubleStream.concat(
                        DoubleStream.of(corners).map(s -> interpolate(positions, cumulative, s)),
                        DoubleStream.of(cumulative[cumulative.length - 1]))
                .toArray();
    }

    /** With the demand that a mesh meets. */
    static Sections ofMesh(double[] corners, double[] breakpoints) {
        return new Sections(
                corners,
                breakpoints,
                IntStream.range(0, breakpoints.length).asDoubleStream().toArray());
    }

    /** How many intervals each section needs to meet a share of the demand. */
    int[] counts(double share) {
        return IntStream.range(0, corners.length)
                .map(k -> Math.max(FEWEST, (int) Math.ceil(share * demand(k) - 1e-6)))
                .toArray();
    }

    /** The largest demand on one interval. */
    double load(int[] counts) {
        return IntStream.range(0, counts.length)
                .mapToDouble(k -> demand(k) / counts[k])
                .max()
                .orElseThrow();
    }

    double[] breakpoints(int[] counts) {
        DoubleStream.Builder all = DoubleStream.builder();
        for (int k = 0; k < counts.length; k++) {
            all.add(corners[k]);
            for (int i = 1; i < counts[k]; i++) {
                all.add(interpolate(cumulative, positions, levels[k] + i * demand(k) / counts[k]));
            }
        }
        return all.add(1).build().toArray();
    }

    private double demand(int section) {
        return levels[section + 1] - levels[section];
    }

    private static double interpolate(double[] xs, double[] ys, double x) {
        int found = Arrays.binarySearch(xs, x);
        if (found >= 0) {
            return ys[found];
        }
        int i = -found - 2;
        return ys[i] + (ys[i + 1] - ys[i]) * (x - xs[i]) / (xs[i + 1] - xs[i]);
    }
}
