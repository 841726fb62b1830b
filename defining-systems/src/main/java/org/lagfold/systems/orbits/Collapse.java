package org.lagfold.systems.orbits;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.numerics.Vectors;

/**
 * The end of a branch where its orbits shrink to an equilibrium, or become a shorter orbit that is run several times.
 * The curve goes on beyond, but the part of the orbit that is about to vanish, projected on the reference's, changes
 * sign there.
 *
 * @param runs how often the shorter orbit is run; 0 for an equilibrium
 * @param share that part of an orbit, as a share of the reference's
 */
public record Collapse(int runs, ToDoubleFunction<double[]> share) {
    /** Nothing for a forced orbit that a shift by half its period does not take to another orbit. */
    public static Optional<Collapse> of(Loop reference, double[] scales, Optional<Locking> locking) {
        double odd = oddShare(reference, scales);
        // An orbit that is run twice all along has no odd part to watch.
        boolean halves = odd > 1e-5 && (odd < 0.7 || locking.isPresent());
        return locking.filter(tie -> tie.multiple() % 2 == 1 || !halves).isPresent()
                ? Optional.empty()
                : Optional.of(onto(halves ? 2 : 0, reference, scales));
    }

    /** Whether an orbit is near one of half its period that is run twice. A single spike has an odd share of 0.7. */
    static boolean mayHalve(Loop orbit, double[] scales, Optional<Locking> locking) {
        return locking.stream().allMatch(tie -> tie.multiple() % 2 == 0) && oddShare(orbit, scales) < 0.5;
    }

    private static double oddShare(Loop orbit, double[] scales) {
        return orbit.withoutPeriod(2).norm(scales) / orbit.withoutMean().norm(scales);
    }

    public static Collapse onto(int runs, Loop reference, double[] scales) {
        UnaryOperator<Loop> part = loop -> runs == 0 ? loop.withoutMean() : loop.withoutPeriod(runs);
        Loop own = part.apply(reference);
        double[] row = own.innerProductRow(scales);
        double whole = Vectors.dot(row, own.values());
        return new Collapse(
                runs,
                y -> Vectors.dot(
                                row,
                                part.apply(new Loop(reference.mesh(), reference.n(), y))
                                        .values())
                        / whole);
    }

    /** As it ends a branch in one parameter. */
    ZeroProblem.Limit limit() {
        String note = runs == 0
                ? "The orbits shrink to an equilibrium at a Hopf point."
                : "The orbits end at a period doubling of orbits of half their period.";
        return new ZeroProblem.Limit(Event.end(EndReason.BIFURCATION).with(Event.NOTE, note), share, true);
    }
}
