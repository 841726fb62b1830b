package org.lagfold.systems.orbitcurves;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lagfold.api.Option;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.CurveStart;
import org.lagfold.systems.orbits.PeriodLimit;

/** Curves of torus points, with their resonances. From a torus-torus point it takes the curve that the point was not found on. */
public final class TorusCurve extends OrbitCurve {
    /** How far the rotation number is from a strong resonance at the first point. */
    private static final double FIRST_TURN = 4e-3;

    public TorusCurve() {
        super(Criticality.TORUS);
    }

    @Override
    public String description() {
        return "Torus bifurcations in two parameters, with their resonances.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(PeriodLimit.MAX_PERIOD, Ratio.MAX_DENOMINATOR);
    }

    @Override
    public Set<String> startsFrom() {
        return Set.of(
                Types.TORUS,
                Types.HOPF_HOPF,
                Types.ZERO_HOPF,
                Types.RESONANCE,
                Types.FOLD_TORUS,
                Types.FLIP_TORUS,
                Types.TORUS_TORUS,
                Event.START,
                Event.END,
                Event.MARK);
    }

    @Override
    public Set<String> detects() {
        return Set.of(Types.RESONANCE, Types.FOLD_TORUS, Types.FLIP_TORUS, Types.TORUS_TORUS, Types.ORBIT_BRANCH_POINT);
    }

    @Override
    public Set<String> markable() {
        return Set.of(Types.PERIOD, Types.ROTATION_NUMBER);
    }

    @Override
    List<Seed> leave(Request request, Origin.Found found) {
        double old = found.point().fields().getOrDefault(Types.ROTATION_NUMBER, 0.0);
        double rotation = found.event().numbers(Types.ROTATION_NUMBERS).stream()
                .max(Comparator.comparingDouble(other -> Math.abs(other - old)))
                .orElseGet(() -> found.event().number(Types.ROTATION_NUMBER).orElseThrow(this::notOnCurve));
        Surface surface = surface(request, found, rotation);
        return List.of(
                rotation == 0 || rotation == 0.5
                        ? fromStrongResonance(request, surface, rotation, found.event())
                        : through(request, found, new CriticalMode(surface, rotation, true), rotation));
    }

    /** The curve is symmetric about the resonance, so at first only the rotation number changes. */
    private static Seed fromStrongResonance(Request request, Surface surface, double rotation, Event event) {
        for (double turn = rotation == 0 ? FIRST_TURN : -FIRST_TURN; Math.abs(turn) > 1e-5; turn /= 4) {
            OrbitCurveProblem guess = new OrbitCurveProblem(
                    Criticality.TORUS,
                    new CriticalMode(surface, rotation + turn, true),
                    rotation + turn,
                    Event.of(Types.TORUS));
            double[] y = guess.join(surface.centre(), rotation);
            double[] tangent = Vectors.plus(guess.centre(), -1, y);
            Optional<OrbitCurveProblem> first = corrected(guess, tangent, request.context())
                    .filter(problem -> travel(surface.orbits(), problem.centre(), y) < 1e-2);
            if (first.isPresent()) {
                return from(request, first.get(), y, tangent, event.error());
            }
        }
        throw CurveStart.refusal(
                "no torus curve was found to leave this " + Ratio.strong(rotation) + " resonance. With a symmetry, two"
                        + " multipliers can meet without making one. Start from a torus point nearby");
    }
}
