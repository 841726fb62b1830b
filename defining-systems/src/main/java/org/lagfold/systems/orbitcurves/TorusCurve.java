package org.lagfold.systems.orbitcurves;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.lagfold.api.Option;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.systems.orbits.PeriodLimit;

/**
 * Curves of torus points, with their resonances. From a torus-torus point it takes the curve that the point was not
 * found on.
 */
public final class TorusCurve extends OrbitCurve {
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
    public boolean branchesOff(Request request) {
        return super.branchesOff(request)
                && Ratio.at(request).map(ratio -> ratio.q() <= 2).orElse(true);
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
        OrbitSurface surface = surface(request, found, rotation);
        return List.of(
                rotation == 0 || rotation == 0.5
                        ? StrongResonance.seed(request, surface, rotation, found)
                        : through(request, found, new CriticalMode(surface, rotation, true), rotation));
    }
}
