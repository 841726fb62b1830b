package org.lagfold.systems.orbitcurves;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.api.result.Value;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.CurveStart;
import org.lagfold.systems.orbits.OrbitProblem;

/**
 * A torus curve at a 1:1 or 1:2 resonance. As a rule the two multipliers collide there and part along the real axis,
 * and the parameters come to rest. With a symmetry they may pass through each other, and then the curve has a further
 * part.
 */
final class StrongResonance {
    static final String NOTE = "The pair of multipliers meets on the real axis, in a ";

    /** The field that says how the free parameters go on, for each unit that the rotation number moves away again. */
    private static final String ONWARD = "onward";

    /**
     * Parameters that move less than this beside the rotation number, in their scales, are at rest. A coarse
     * mesh moves them more.
     */
    private static final double AT_REST = 1e-3;

    /** How far the rotation number is from the resonance at the first point. */
    private static final double FIRST_TURN = 4e-3;

    private StrongResonance() {}

    /** Adds to the events at the end, given the changes of the orbit's unknowns and of the rotation number. */
    static Event arrival(Event event, OrbitProblem orbits, double[] change, double turn) {
        boolean there = event.type().equals(Types.RESONANCE)
                || event.text(Event.NOTE).filter(note -> note.startsWith(NOTE)).isPresent();
        if (!there
                || OrbitCurve.travel(orbits, change, new double[change.length])
                        < Math.max(AT_REST, 10 * Math.sqrt(orbits.accuracy())) * Math.abs(turn)) {
            return event;
        }
        Event onward = event.with(
                ONWARD,
                new Value.Reals(Arrays.stream(change, orbits.equations(), change.length)
                        .mapToObj(dp -> dp / Math.abs(turn))
                        .toList()));
        return event.text(Event.NOTE)
                .map(note -> onward.with(
                        Event.NOTE,
                        note + " They pass through each other, as a symmetry allows, so the curve"
                                + " has a further part. To follow it, find 'torus' from this point."))
                .orElse(onward);
    }

    static Seed seed(DefiningSystem.Request request, OrbitSurface surface, double rotation, Origin.Found found) {
        List<Double> onward = found.event().numbers(ONWARD);
        double[] changes = surface.orbits().scaling().parameters().near().stream()
                .mapToDouble(free -> onward.isEmpty() || !found.varied().contains(free.name())
                        ? 0
                        : onward.get(found.varied().indexOf(free.name()))
                                / free.range().width())
                .toArray();
        double[] along = onward.isEmpty()
                ? new double[surface.centre().length]
                : new ParameterProjection(surface, surface.centre())
                        .lift(changes)
                        .orElse(new double[surface.centre().length]);
        for (double size = FIRST_TURN; size > 1e-6; size /= 4) {
            double turned = rotation == 0 ? size : rotation - size;
            OrbitSurface ahead = surface.centredAt(Vectors.plus(surface.centre(), size, along));
            OrbitCurveProblem guess = new OrbitCurveProblem(
                    Criticality.TORUS, new CriticalMode(ahead, turned, true), turned, Event.of(Types.TORUS));
            double[] y = guess.join(surface.centre(), rotation);
            Optional<OrbitCurveProblem> first = OrbitCurve.corrected(
                            guess, guess.join(new double[along.length], 1), request.context())
                    .filter(problem -> OrbitCurve.travel(surface.orbits(), problem.centre(), y) < 1e-2);
            if (first.isPresent()) {
                return OrbitCurve.from(
                        request,
                        first.get(),
                        y,
                        Vectors.plus(guess.centre(), -1, y),
                        found.event().error());
            }
        }
        throw CurveStart.refusal(
                "no torus curve was found to leave this " + Ratio.strong(rotation) + " resonance. With a symmetry,"
                        + " two multipliers can meet without making one. Start from a torus point nearby");
    }
}
