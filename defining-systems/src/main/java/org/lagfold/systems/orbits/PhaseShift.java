package org.lagfold.systems.orbits;

import java.util.Comparator;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lagfold.numerics.Phase;
import org.lagfold.numerics.Univariate;
import org.lagfold.numerics.Vectors;

/** Shifts an orbit in time so that it lies nearest to another. */
public final class PhaseShift {
    private static final int TRIALS = 96;

    private PhaseShift() {}

    /** The nearest of a forced orbit's shifts by whole periods of the forcing, on the reference's mesh. */
    public static Loop nearest(Loop orbit, Loop reference, double[] scales, int multiple) {
        double[] overlap = reference.withoutMean().innerProductRow(scales);
        return IntStream.range(0, multiple)
                .mapToObj(k -> orbit.on(reference.mesh(), s -> s + (double) k / multiple))
                .max(Comparator.comparingDouble(loop -> Vectors.dot(overlap, loop.values())))
                .orElseThrow();
    }

    /** The orbit turned and shifted in alternation, until it meets both phase conditions. Turning first matches the means. */
    static Loop turned(Loop orbit, Phase phase, Loop reference, UnaryOperator<Loop> shift) {
        double angle = phase.angle(orbit.on(reference.mesh()).values());
        for (int k = 0; ; k++) {
            Loop shifted =
                    shift.apply(new Loop(orbit.mesh(), orbit.n(), phase.frame().turned(orbit.values(), angle)));
            double more = phase.angle(shifted.values());
            if (Math.abs(more) < 1e-11 || k == 20) {
                return shifted;
            }
            angle += more;
        }
    }

    /** The shifted orbit on the reference's mesh. It meets the reference's phase condition. */
    public static Loop nearest(Loop orbit, Loop reference, double[] scales) {
        double[] overlap = reference.withoutMean().innerProductRow(scales);
        double[] phase = reference.derivative().innerProductRow(scales);
        DoubleFunction<Loop> shifted = shift -> orbit.on(reference.mesh(), s -> s + shift);
        double[] overlaps = IntStream.range(0, TRIALS)
                .mapToDouble(k ->
                        Vectors.dot(overlap, shifted.apply((double) k / TRIALS).values()))
                .toArray();
        double offset = Vectors.dot(phase, reference.values());
        // An orbit of several similar humps has several peaks of overlap, so each is refined before they are compared.
        return IntStream.range(0, TRIALS)
                .filter(k -> overlaps[k] >= Math.max(overlaps[(k + 1) % TRIALS], overlaps[(k + TRIALS - 1) % TRIALS]))
                .mapToObj(k -> shifted.apply(Univariate.zero(
                        shift -> Vectors.dot(phase, shifted.apply(shift).values()) - offset,
                        (k - 1.0) / TRIALS,
                        (k + 1.0) / TRIALS,
                        1e-13,
                        0)))
                .max(Comparator.comparingDouble(loop -> Vectors.dot(overlap, loop.values())))
                .orElse(reference);
    }
}
