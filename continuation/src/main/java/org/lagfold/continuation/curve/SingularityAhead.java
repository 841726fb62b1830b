package org.lagfold.continuation.curve;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Event;
import org.lagfold.numerics.Vectors;

/**
 * Foresees singular points by one Newton step on their test functions along the tangent. No corrector converges next to
 * such a point, so a step should have it in its middle or keep well short of it.
 */
final class SingularityAhead {
    /** The arclength of a difference quotient. */
    private static final double PROBE = 1e-6;

    /** A point within this many step lengths is within reach, as the next step may be longer. */
    private static final double REACH = 1.6;

    /** Failed steps are blamed on a limit within reach of a step of this length. */
    private static final double CLOSE = 0.04;

    /** Limits whose distances have at least this ratio coincide, and the first of them counts. */
    private static final double SAME_PLACE = 0.9;

    private SingularityAhead() {}

    /** The length to try: twice the way to a singular zero of a monitor if that is near, or half of it if it nearly is. */
    static double past(ContinuationState state, double length) {
        for (ZeroProblem.Monitor monitor : state.chart().problem().monitors()) {
            if (monitor.singular() && !state.node().isSingular()) {
                double way = way(state, at -> monitor.function().apply(at).value());
                if (way > 0 && way < REACH * length) {
                    return 2 * way < REACH * length ? 2 * way : way / 2;
                }
            }
        }
        return length;
    }

    /** A singular limit, by its position among the problem's, and about how far ahead it lies. */
    record Ahead(int limit, double way) {}

    /** The nearest singular limit that a step of this length might reach. */
    static Optional<Ahead> ahead(ContinuationState state, double length) {
        List<ZeroProblem.Limit> limits = state.chart().problem().limits();
        return IntStream.range(0, limits.size())
                .filter(k -> limits.get(k).singular() && !state.node().isSingular())
                .mapToObj(k -> new Ahead(k, way(state, limits.get(k).margin())))
                .filter(ahead -> ahead.way > 0 && ahead.way < REACH * length)
                .reduce((first, other) -> other.way < SAME_PLACE * first.way ? other : first);
    }

    /**
     * The way to a singular limit, if that is within about the cube root of the accuracy, and else infinity. So near, a
     * mesh's error unfolds the singularity, and the curve may veer off onto the other branch.
     */
    static double wayIfUnfolded(ContinuationState state) {
        return ahead(state, Math.cbrt(state.chart().problem().accuracy()) / 2)
                .map(Ahead::way)
                .orElse(Double.POSITIVE_INFINITY);
    }

    /**
     * The end at a singular limit close ahead that no step gets through. Its error is the way that is left.
     *
     * @param onCourse whether the tangent still points at the limit, so that a bifurcation there can be extrapolated
     */
    static Optional<Ending> shortOf(ContinuationState state, BranchTask task, boolean onCourse) {
        return ahead(state, CLOSE).map(ahead -> {
            List<Event> events =
                    state.chart().problem().limits().get(ahead.limit).events();
            double speed = task.free().stream()
                    .mapToDouble(name ->
                            Math.abs(state.node().tangent()[state.chart().index(name)]))
                    .max()
                    .orElseThrow();
            boolean extrapolated = onCourse && events.size() > 1;
            String remark = "The equations are so nearly singular there that "
                    + (extrapolated ? "the end is extrapolated." : "the branch ends a little short of it.");
            return new Ending(
                    events.stream()
                            .map(event -> event.withError(ahead.way * speed))
                            .map(event -> event.isBifurcation()
                                    ? event
                                    : event.with(
                                            Event.NOTE,
                                            event.text(Event.NOTE)
                                                            .map(note -> note + " ")
                                                            .orElse("")
                                                    + remark))
                            .toList(),
                    extrapolated ? ahead.way : 0);
        });
    }

    private static double way(ContinuationState state, ToDoubleFunction<double[]> function) {
        double here = function.applyAsDouble(state.node().y());
        double there = function.applyAsDouble(
                Vectors.plus(state.node().y(), PROBE, state.node().tangent()));
        return PROBE * here / (here - there);
    }
}
