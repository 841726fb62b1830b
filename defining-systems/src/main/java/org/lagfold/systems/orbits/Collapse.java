package org.lagfold.systems.orbits;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.numerics.Vectors;

/**
 * The end of a branch where its orbits shrink to an equilibrium or a rotating wave, or become a shorter orbit that is run several times.
 * The curve goes on beyond, but the part of the orbit that is about to vanish, projected on the reference's, changes
 * sign there.
 *
 * @param runs how often the shorter orbit is run; 0 for an equilibrium
 * @param share that part of an orbit, as a share of the reference's
 */
public record Collapse(int runs, ToDoubleFunction<double[]> share) {
    /** Nothing for a forced orbit that a shift by half its period does not take to another orbit. */
    public static Optional<Collapse> of(OrbitProblem orbits) {
        Optional<Locking> locking = orbits.family().locking();
        Winding even = mostEven(orbits);
        double odd = oddShare(orbits, even);
        // An orbit that is run twice all along has no odd part to watch.
        boolean halves = odd > 1e-5 && (odd < 0.7 || locking.isPresent());
        return locking.filter(tie -> tie.multiple() % 2 == 1 || !halves).isPresent()
                ? Optional.empty()
                : Optional.of(halves ? onto(2, orbits, even) : onto(0, orbits, orbits.winding()));
    }

    /** Whether an orbit is near one of half its period that is run twice. A single spike has an odd share of 0.7. */
    static boolean mayHalve(OrbitProblem orbits) {
        return orbits.family().locking().stream().allMatch(tie -> tie.multiple() % 2 == 0)
                && oddShare(orbits, mostEven(orbits)) < 0.5;
    }

    /** A doubled wave repeats itself after half its period either in the frame, or with its turns taken out. */
    private static Winding mostEven(OrbitProblem orbits) {
        return Stream.of(Winding.NONE, orbits.winding())
                .distinct()
                .min(Comparator.comparingDouble(winding -> oddShare(orbits, winding)))
                .orElseThrow();
    }

    private static double oddShare(OrbitProblem orbits, Winding winding) {
        return winding.removedFrom(orbits.reference()).withoutPeriod(2).norm(orbits.stateScales()) / orbits.amplitude();
    }

    /** Onto an orbit that is run so many times in the frame. */
    public static Collapse onto(int runs, OrbitProblem orbits) {
        return onto(runs, orbits, Winding.NONE);
    }

    private static Collapse onto(int runs, OrbitProblem orbits, Winding winding) {
        PeriodicFunction reference = orbits.reference();
        double[] scales = orbits.stateScales();
        UnaryOperator<PeriodicFunction> part = loop -> runs == 0
                ? winding.removedFrom(loop).withoutMean()
                : winding.removedFrom(loop).withoutPeriod(runs);
        PeriodicFunction own = part.apply(reference);
        double[] row = own.innerProductRow(scales);
        double whole = Vectors.dot(row, own.values());
        return new Collapse(
                runs,
                y -> Vectors.dot(
                                row,
                                part.apply(new PeriodicFunction(reference.mesh(), reference.n(), y))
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
