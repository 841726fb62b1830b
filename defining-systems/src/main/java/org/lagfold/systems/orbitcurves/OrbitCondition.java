package org.lagfold.systems.orbitcurves;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lagfold.api.Measure;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.orbits.Collapse;
import org.lagfold.systems.orbits.PeriodicFunction;

/**
 * What singles a curve out of a {@link OrbitSurface}. Its methods take a point of the surface and the rotation number of the
 * critical multiplier, which is an unknown on a torus curve alone.
 */
interface OrbitCondition {
    OrbitSurface surface();

    /** As many numbers as {@link Criticality#conditions} says. */
    double[] residual(double[] point, double rotation);

    /** The residual's derivatives along each of the surface's tangents, and on a torus curve in the rotation number. */
    List<double[]> slopes(double[] point, double rotation);

    /** The critical eigenfunction, as periodic functions on the orbit's mesh. */
    List<PeriodicFunction> modes(double[] point, double rotation);

    /** The condition at the centre of a surface, which may have another mesh. */
    OrbitCondition on(OrbitSurface surface, double rotation);

    /** Another form that suits the centre better; its surface may have another centre, on the same mesh. */
    default Optional<OrbitCondition> recast(double rotation) {
        return Optional.empty();
    }

    /** Where the orbits on the curve may become simpler ones. */
    default Optional<Collapse> collapse() {
        return Collapse.of(surface().orbits());
    }

    /** As {@link ZeroProblem#longestStep}. */
    default double longestStep() {
        return Double.POSITIVE_INFINITY;
    }

    /** Further ends, with margins at points of the surface. */
    default List<ZeroProblem.Limit> limits() {
        return List.of();
    }

    /** Adds what the condition knows to an event at a point. */
    default Event detail(Event event, double[] point) {
        return event;
    }

    /** What it is that takes a further multiplier through 1 along a direction, if the multipliers alone do not tell. */
    default Optional<Event> furtherNeutral(double[] point, double[] direction) {
        int sign = IntStream.of(-1, 1)
                .map(side -> surface()
                        .project(Vectors.plus(point, 1e-3 * side, direction))
                        .map(surface()::orientation)
                        .orElse(0))
                .reduce(1, (a, b) -> a * b);
        return sign > 0 ? Optional.empty() : Optional.of(Event.of(Types.ORBIT_BRANCH_POINT));
    }

    /** A function that vanishes where the curve has a cusp, if it can have one. */
    default Optional<Function<double[], Measure>> cusp() {
        return Optional.empty();
    }
}
