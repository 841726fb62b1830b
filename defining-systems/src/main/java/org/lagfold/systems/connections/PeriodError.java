package org.lagfold.systems.connections;

import java.util.List;
import java.util.Optional;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Types;

/**
 * How far an orbit's parameters are from those of the connection, for want of an infinite period T. The estimate is
 * {@code T |dp/dT|}: twice the error where that falls like {@code 1/T^2}, as at a saddle-node, and generous where it
 * falls exponentially. Near a focus the slope oscillates, so the largest of a few is taken.
 */
final class PeriodError {
    private static final int STEPS = 3;
    private static final double GROWTH = 0.03;

    private PeriodError() {}

    /**
     * The estimate at a point of a problem of orbits, or infinity if the period cannot be raised. The error is that of
     * one parameter at the other's value, so it matters which was prescribed; where that is unclear at a mark, the
     * worse case counts.
     */
    static double of(ZeroProblem orbits, double[] y, ConnectionFamily family, Event event) {
        NamedValues values = family.parameters().named(y);
        List<FreeParameter> free = family.parameters().free();
        List<FreeParameter> solved =
                free.stream().filter(p -> !Prescribed.is(p, values)).toList();
        var estimates = (solved.isEmpty() ? free : solved)
                .stream().mapToDouble(p -> slope(orbits, y, family, p)).summaryStatistics();
        return event.type().equals(Event.END) ? estimates.getMin() : estimates.getMax();
    }

    /** The estimate for one parameter, while the others keep their values. */
    static double slope(ZeroProblem orbits, double[] y, ConnectionFamily family, FreeParameter solved) {
        int k = ConstrainedSolver.position(orbits, solved.name());
        double largest = 0;
        double[] last = y;
        for (int step = 0; step < STEPS; step++) {
            Optional<double[]> next = longer(orbits, last, family, solved);
            if (next.isEmpty()) {
                return step == 0 ? Double.POSITIVE_INFINITY : largest;
            }
            largest = Math.max(largest, Math.abs(next.get()[k] - last[k]) / GROWTH);
            last = next.get();
        }
        return largest;
    }

    /** Whether the orbit's size keeps pace with its period, so that it tends to no connection of finite size. */
    static boolean swells(ZeroProblem orbits, double[] y, ConnectionFamily family, FreeParameter solved) {
        Orbit before = (Orbit) orbits.solution(y);
        return longer(orbits, y, family, solved)
                .map(next -> (Orbit) orbits.solution(next))
                .filter(after -> before.max().names().stream()
                        .anyMatch(name -> range(after, name)
                                > (1 + GROWTH / 4) * range(before, name)
                                        + 1e-6 * Math.abs(before.max().get(name))
                                        + Double.MIN_NORMAL))
                .isPresent();
    }

    private static double range(Orbit orbit, String variable) {
        return orbit.max().get(variable) - orbit.min().get(variable);
    }

    private static Optional<double[]> longer(
            ZeroProblem orbits, double[] y, ConnectionFamily family, FreeParameter solved) {
        List<String> held = orbits.named().keySet().stream()
                .filter(name -> !name.equals(solved.name()))
                .toList();
        double[] start = y.clone();
        start[ConstrainedSolver.position(orbits, Types.PERIOD)] *= Math.exp(GROWTH);
        return ConstrainedSolver.solve(
                family.context().chosen(Corrector.class).open(family.context()),
                orbits,
                ConstrainedSolver.axes(orbits, held),
                start);
    }
}
