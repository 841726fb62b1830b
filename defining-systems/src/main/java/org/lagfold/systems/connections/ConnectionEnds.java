package org.lagfold.systems.connections;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.Delays;
import org.lagfold.systems.RightHandSide;

/**
 * Where a curve of connections must end. At a Bogdanov-Takens point, and where a saddle meets a fold or a Hopf point,
 * the tails grow without bound, so the curve ends a little before, by thresholds that the first leg must clear.
 *
 * @param leastRanges the curve ends once no variable's range is larger
 * @param leastGap or once it is nearly that small, and the leading roots are this close together
 * @param ease the factor on the thresholds for a saddle's roots; below 1 if the first leg is near them already
 */
record ConnectionEnds(Delays delays, double[] leastRanges, double leastGap, double ease) {
    /** Below this product of a loop's rate and an essential delay, its mesh needs hundreds of intervals. */
    static final double SLOWEST = 0.008;

    /** A loop that is this many times the least height is not small, however slow it is. */
    private static final double SMALL = 100;

    /** A real root is critical below this share of the connection's pace. */
    private static final double LEAST_RATE = 1e-3;

    /** A pair is critical at this ratio of real to imaginary part, where a tail takes some 170 turns. */
    private static final double LEAST_DAMPING = 1e-2;

    /** One way to end; the ratio falls below 1 there. A stall at a ratio below the slack is put down to it. */
    private record Ending(String note, ToDoubleFunction<Leg> ratio, double slack) {
        Event event() {
            return Event.end(EndReason.BIFURCATION).with(Event.NOTE, note);
        }
    }

    /** Takes the share of the first leg's height at which the curve is to end. */
    static ConnectionEnds of(RightHandSide f, Leg first, ConnectionScales yardstick, double leastShare) {
        f.setParameters(first.parameters().toArray());
        int index = first.saddle().index();
        double clearance =
                Math.min(clearance(first, index, yardstick, false), clearance(first, index, yardstick, true));
        return new ConnectionEnds(
                Delays.atStart(f.model(), slot -> first.path().smallestDelay(f, slot)),
                Vectors.times(
                        leastShare * Vectors.scaledMax(first.path().ranges(), yardstick.natural()),
                        yardstick.natural()),
                Math.min(
                        0.7 * gap(first.saddle(), index),
                        2 * SLOWEST / first.saddle().essentialDelay(yardstick.natural())),
                Math.min(1, 0.3 * clearance));
    }

    /**
     * The least distance of the real or the complex roots from the axis, in thresholds; negative once one has crossed.
     */
    private static double clearance(Leg leg, int index, ConnectionScales yardstick, boolean complex) {
        double least = 1 / LEAST_RATE;
        for (Saddle saddle : List.of(leg.saddle(), leg.target())) {
            List<Eigenvalue> roots = saddle.roots().eigenvalues();
            for (int k = 0; k < roots.size(); k++) {
                Complex root = roots.get(k).value();
                double real = LEAST_RATE * yardstick.pace();
                // A wave far faster than the connection is hardly excited, and makes no long tail.
                double turning = LEAST_DAMPING * Math.min(Math.abs(root.im()), 3 * yardstick.pace());
                if ((root.im() != 0) == complex) {
                    least = Math.min(least, (k < index ? root.re() : -root.re()) / Math.max(real, turning));
                }
            }
        }
        return least;
    }

    /** The distance between the real parts of the leading roots; infinite if they are unknown. */
    private static double gap(Saddle saddle, int index) {
        List<Eigenvalue> roots = saddle.roots().eigenvalues();
        return index < roots.size()
                ? roots.get(index - 1).value().minus(roots.get(index).value()).re()
                : Double.POSITIVE_INFINITY;
    }

    private double size(Leg leg, int index) {
        double height = Vectors.scaledMax(Vectors.plus(leg.extremes(1), -1, leg.extremes(-1)), leastRanges);
        return leastGap > 0 ? Math.min(height, Math.max(height / SMALL, gap(leg.saddle(), index) / leastGap)) : height;
    }

    private List<Ending> endings(int index, ConnectionScales yardstick) {
        return List.of(
                new Ending(
                        "The connection shrinks to a point, as at a Bogdanov-Takens point. The curve stops just short of it.",
                        leg -> size(leg, index),
                        10),
                new Ending(
                        "A saddle's real root nears zero, as at a fold of equilibria. The curve stops just short of it.",
                        leg -> clearance(leg, index, yardstick, false) / ease,
                        3),
                new Ending(
                        "A saddle nears a Hopf point, where the connection's tail grows without bound. The curve stops short of it.",
                        leg -> clearance(leg, index, yardstick, true) / ease,
                        2));
    }

    /** Takes the function that reads a leg from the unknowns. */
    List<ZeroProblem.Limit> limits(
            RightHandSide f, int index, ConnectionScales yardstick, Function<double[], Leg> legs) {
        Stream<ZeroProblem.Limit> own = endings(index, yardstick).stream()
                .map(ending -> new ZeroProblem.Limit(
                        ending.event(), y -> ending.ratio.applyAsDouble(legs.apply(y)) - 1, false));
        List<ZeroProblem.Limit> ofDelays = delays.limits(f.model(), (y, slot) -> {
            Leg leg = legs.apply(y);
            f.setParameters(leg.parameters().toArray());
            return leg.path().smallestDelay(f, slot);
        });
        return Stream.concat(own, ofDelays.stream()).toList();
    }

    /** The end that the curve is about to reach, given a leg and one a little further on. */
    Optional<Event> imminent(Leg leg, Leg ahead, int index, ConnectionScales yardstick) {
        return endings(index, yardstick).stream()
                .filter(ending ->
                        ending.ratio.applyAsDouble(ahead) < Math.min(ending.slack, ending.ratio.applyAsDouble(leg)))
                .findFirst()
                .map(Ending::event);
    }
}
