package org.lagfold.continuation.curve;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Event;
import org.lagfold.numerics.Vectors;

/** Foresees singular points, so that no step ends next to one, where no corrector converges. */
final class SingularityAhead {
    private static final double PROBE = 1e-6;
    private static final double CLOSE = 0.04;

    private SingularityAhead() {}

    /** The length to try: twice the way to the point if that is within reach, or half of it if it nearly is. */
    static double past(ContinuationState state, double length) {

        for (ZeroProblem.Monitor monitor : state.chart().problem().monitors()) {
            if (monitor.singular() && !state.node().isSingular()) {
                double way = way(state, at -> monitor.function().apply(at).value());
                if (way > 0 && way < 1.6 * length) {
                    return way < 0.8 * length ? 2 * way : way / 2;
                }
            }
        }
        return length;
    }

    /** A singular limit, and about how far ahead it lies. */
    record Ahead(int limit, double way) {}

    /** The nearest singular limit that a step of this length might reach. */
    static Optional<Ahead> ahead(ContinuationState state, double length) {
        List<ZeroProblem.Limit> limits = state.chart().problem().limits();
        return IntStream.range(0, limits.size())
                .filter(k -> limits.get(k).singular() && !state.node().isSingular())
                .mapToObj(k -> new Ahead(k, way(state, limits.get(k).margin())))
                .filter(ahead -> ahead.way > 0 && ahead.way < 1.6 * length)
                // Of two that coincide, the first counts.
                .reduce((first, other) -> other.way < 0.9 * first.way ? other : first);
    }

    /**
     * The way to a singular limit, if that is within about the cube root of the accuracy, and else infinity. So near, a
     * mesh's error unfolds the singularity, and the curve may veer off onto the other branch.
     */
    static double wayIfUnfolded(ContinuationState state) {
        return ahead(state, 0.5 * Math.cbrt(state.chart().problem().accuracy()))
                .map(Ahead::way)
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** After steps have failed, the end if a singular limit is close ahead. Its error is the way that is left. */
    static Optional<Event> shortOf(ContinuationState state, BranchTask task) {
        return ahead(state, CLOSE).map(ahead -> {
            List<Event> events =
                    state.chart().problem().limits().get(ahead.limit).events();
            Event end = events.get(events.size() - 1);
            double speed = task.free().stream()
                    .mapToDouble(name ->
                            Math.abs(state.node().tangent()[state.chart().index(name)]))
                    .max()
                    .orElseThrow();
            return end.withError(ahead.way * speed)
                    .with(
                            Event.NOTE,
                            end.text(Event.NOTE).map(note -> note + " ").orElse("")
                                    + "The equations are so nearly singular there that the branch ends a little short of it.");
        });
    }

    private static double way(ContinuationState state, ToDoubleFunction<double[]> function) {
        double here = function.applyAsDouble(state.node().y());
        return PROBE
                * here
                / (here
                        - function.applyAsDouble(Vectors.plus(
                                state.node().y(), PROBE, state.node().tangent())));
    }
}
