package org.lagfold.systems.orbits;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lagfold.numerics.Phase;
import org.lagfold.numerics.Univariate;
import org.lagfold.numerics.Vectors;

/** Shifts an orbit in time so that it lies nearest to another. */
final class PhaseShift {
    private static final int TRIALS = 96;

    private PhaseShift() {}

    /** The nearest of a forced orbit's shifts by whole periods of the forcing, on the reference's mesh. */
    static PeriodicFunction nearest(PeriodicFunction orbit, PeriodicFunction reference, double[] scales, int multiple) {
        double[] overlap = reference.withoutMean().innerProductRow(scales);
        return IntStream.range(0, multiple)
                .mapToObj(k -> orbit.on(reference.mesh(), s -> s + (double) k / multiple))
                .max(Comparator.comparingDouble(loop -> Vectors.dot(overlap, loop.values())))
                .orElseThrow();
    }

    /**
     * The orbit turned and shifted in alternation, until it meets both phase conditions. Turning first matches the
     * means.
     */
    static PeriodicFunction turned(
            PeriodicFunction orbit, Phase phase, PeriodicFunction reference, UnaryOperator<PeriodicFunction> shift) {
        double angle = phase.angle(orbit.on(reference.mesh()).values());
        for (int k = 0; ; k++) {
            PeriodicFunction shifted = shift.apply(
                    new PeriodicFunction(orbit.mesh(), orbit.n(), phase.frame().turned(orbit.values(), angle)));
            double more = phase.angle(shifted.values());
            if (Math.abs(more) < 1e-11 || k == 20) {
                return shifted;
            }
            angle += more;
        }
    }

    /** The shifted orbit on the reference's mesh. It meets the reference's phase condition. */
    static PeriodicFunction nearest(PeriodicFunction orbit, PeriodicFunction reference, double[] scales) {
        double[] overlap = reference.withoutMean().innerProductRow(scales);
        double[] phase = reference.derivative().innerProductRow(scales);
        DoubleFunction<PeriodicFunction> shifted = shift -> orbit.on(reference.mesh(), s -> s + shift);
        double[] overlaps = roughOverlaps(orbit, reference, overlap);
        Map<Integer, Double> known = new HashMap<>();
        IntToDoubleFunction exact = trial -> known.computeIfAbsent(
                Math.floorMod(trial, TRIALS),
                k -> Vectors.dot(overlap, shifted.apply((double) k / TRIALS).values()));
        double offset = Vectors.dot(phase, reference.values());
        // An orbit of several similar humps has several peaks of overlap, so each is refined before they are compared.
        return IntStream.range(0, TRIALS)
                .filter(k -> overlaps[k] >= Math.max(overlaps[(k + 1) % TRIALS], overlaps[(k + TRIALS - 1) % TRIALS]))
                .map(k -> Math.floorMod(climb(exact, k), TRIALS))
                .distinct()
                .mapToObj(k -> shifted.apply(Univariate.zero(
                        shift -> Vectors.dot(phase, shifted.apply(shift).values()) - offset,
                        (k - 1.0) / TRIALS,
                        (k + 1.0) / TRIALS,
                        1e-13,
                        0)))
                .max(Comparator.comparingDouble(loop -> Vectors.dot(overlap, loop.values())))
                .orElse(reference);
    }

    /** The overlap at each trial shift, with the orbit interpolated linearly between its nodes. */
    private static double[] roughOverlaps(PeriodicFunction orbit, PeriodicFunction reference, double[] overlap) {
        int n = orbit.n();
        double[] own = orbit.nodes();
        double[] nodes = reference.nodes();
        // Over four periods, so that every shifted node lies between two of these.
        double[] knots = IntStream.range(0, 4 * own.length)
                .mapToDouble(j -> own[j % own.length] + Math.floorDiv(j, own.length) - 1)
                .toArray();
        double[] overlaps = new double[TRIALS];
        for (int k = 0; k < TRIALS; k++) {
            for (int i = 0, j = 0; i < nodes.length; i++) {
                double s = nodes[i] + (double) k / TRIALS;
                while (knots[j + 1] <= s) {
                    j++;
                }
                double share = (s - knots[j]) / (knots[j + 1] - knots[j]);
                int left = (j % own.length) * n;
                int right = ((j + 1) % own.length) * n;
                for (int c = 0; c < n; c++) {
                    overlaps[k] += overlap[i * n + c]
                            * ((1 - share) * orbit.values()[left + c] + share * orbit.values()[right + c]);
                }
            }
        }
        return overlaps;
    }

    private static int climb(IntToDoubleFunction height, int start) {
        int k = start;
        int way = height.applyAsDouble(k + 1) > height.applyAsDouble(k - 1) ? 1 : -1;
        while (height.applyAsDouble(k + way) > height.applyAsDouble(k)) {
            k += way;
        }
        return k;
    }
}
