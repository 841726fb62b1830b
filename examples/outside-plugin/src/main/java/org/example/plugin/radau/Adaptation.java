package org.example.plugin.radau;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Moves the ends of the intervals so that all have the same error, with lengths that change gradually. */
final class Adaptation {
    /** A new mesh aims at this share of the tolerance, so that it serves for some steps of a branch. */
    private static final double AIM = 0.1;

    /** The slope of the wanted length, as a function of the position, is at most this. */
    private static final double GRADING = 0.3;

    /** Counts are multiples of this, so that an orbit with a twofold or threefold symmetry gets a mesh with it. */
    private static final int BLOCK = 6;

    private static final int FEWEST = 12;
    private static final int MOST = 3000;

    private Adaptation() {}

    /** A clearly better partition, if there is one. Takes each interval's error in units of the tolerance. */
    static Optional<Partition> improve(Partition old, Scheme scheme, double[] errors, boolean periodic) {
        int now = old.count();
        double worst = DoubleStream.of(errors).max().orElseThrow();
        if (!(worst > 0 && Double.isFinite(worst))) {
            return Optional.empty();
        }
        // Splitting an interval into k parts divides the root of its error by k.
        double order = scheme.degree() + 1;
        double[] roots =
                DoubleStream.of(errors).map(error -> Math.pow(error, 1 / order)).toArray();
        double aim = scheme.fixedSize() ? DoubleStream.of(roots).sum() / now : Math.pow(AIM, 1 / order);
        double[] wanted = graded(old, i -> Math.min(0.25, old.length(i) * aim / roots[i]), periodic);

        double[] before = new double[now + 1];
        for (int i = 0; i < now; i++) {
            before[i + 1] = before[i] + old.length(i) / wanted[i];
        }
        double demand = before[now];
        int count = scheme.fixedSize()
                ? now
                : BLOCK * (int) Math.ceil(Math.max(FEWEST, Math.min(demand, Math.min(MOST, 3 * now))) / BLOCK);
        boolean gains = worst > 2 * Math.pow(aim * demand / count, order) && (scheme.fixedSize() || worst > 0.7);
        if (!gains && count > 0.7 * now) {
            return Optional.empty();
        }
        Partition shares = Partition.of(now, i -> before[i] / demand);
        return Optional.of(Partition.of(count, k -> old.position(shares.index((double) k / count))));
    }

    /** Shortens the lengths next to short ones, in a sweep each way; twice round if the ends are joined. */
    private static double[] graded(Partition old, IntToDoubleFunction length, boolean periodic) {
        int n = old.count();
        double[] lengths = IntStream.range(0, n).mapToDouble(length).toArray();
        for (int way : new int[] {1, -1}) {
            for (int k = 1; k < (periodic ? 2 * n : n); k++) {
                int i = Math.floorMod(way > 0 ? k : n - 1 - k, n);
                int last = Math.floorMod(i - way, n);
                lengths[i] = Math.min(lengths[i], lengths[last] + GRADING * (old.length(i) + old.length(last)) / 2);
            }
        }
        return lengths;
    }
}
