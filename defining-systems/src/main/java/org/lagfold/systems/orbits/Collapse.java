package org.lagfold.systems.orbits;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.numerics.Vectors;

/**
 * The end of a branch where its orbits shrink to an equilibrium, or become an orbit of half the period run twice.
 * Beyond either point the curve goes on with the same orbits, shifted by half a period. So the part of the orbit that
 * this shift changes, projected on the reference's, changes sign there.
 */
final class Collapse {
    private Collapse() {}

    /** Nothing for a forced orbit that a shift by half its period does not take to another orbit. */
    static Optional<ZeroProblem.Limit> limit(Loop reference, double[] scales, Optional<Locking> locking) {
        Loop wave = reference.withoutMean();
        Loop odd = reference.withoutPeriod(2);
        double share = odd.norm(scales) / wave.norm(scales);
        // An orbit that is run twice all along has no odd part to watch.
        boolean halves = share > 1e-5 && (share < 0.7 || locking.isPresent());
        if (locking.filter(tie -> tie.multiple() % 2 == 1 || !halves).isPresent()) {
            return Optional.empty();
        }
        double[] row = (halves ? odd : wave).innerProductRow(scales);
        UnaryOperator<Loop> part = loop -> halves ? loop.withoutPeriod(2) : loop.withoutMean();
        String note = halves
                ? "The orbits end at a period doubling of orbits of half their period."
                : "The orbits shrink to an equilibrium at a Hopf point.";
        return Optional.of(new ZeroProblem.Limit(
                Event.end(EndReason.BIFURCATION).with(Event.NOTE, note),
                y -> Vectors.dot(
                        row,
                        part.apply(new Loop(reference.mesh(), reference.n(), y)).values()),
                true));
    }
}
