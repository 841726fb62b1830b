package org.lagfold.continuation.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.lagfold.api.Complex;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.numerics.Vectors;

/** Reports the start of a branch, and prepares each side that does not end there. */
final class BranchStart {

    /** A limit nearer than this lies at the start. */
    private static final double AT_START = 1e-9;

    private BranchStart() {}

    static List<PseudoArclength> fromRegularPoint(BranchTask task, FirstPoint start) {
        Chart chart = start.fix().chart();
        Spectrum spectrum = start.fix().spectrum(Optional.empty());
        Warnings warnings = new Warnings(task.context());
        warnings.check(chart, start.fix().y(), start.fix().solverError(), spectrum, List.of());
        List<Event> events = startEvents(task, chart, start.fix().y());
        Map<Continuation.Side, CurvePoint> open = new TreeMap<>();
        start.node()
                .map(BranchStart::bothWays)
                .orElse(Map.of())
                .forEach((side, node) ->
                        blocked(task, chart, node).ifPresentOrElse(events::addAll, () -> open.put(side, node)));
        Point first = task.report(start.fix(), events, Optional.of(spectrum));
        task.listener().accept(Continuation.Side.FORWARD, first, true);
        List<PseudoArclength> sides = new ArrayList<>();
        open.forEach((side, node) -> sides.add(new PseudoArclength(
                task,
                side,
                warnings,
                ContinuationState.first(chart, node, spectrum, task.parameter()),
                first,
                StepSizeControl.FIRST,
                sides.isEmpty())));
        return sides;
    }

    static List<PseudoArclength> fromSingularPoint(BranchTask task, Chart chart, double[] y, Seed.Birth birth) {
        Spectrum computed = chart.problem().spectrum(y, Optional.empty());
        Complex neutral = computed.kind().neutral();
        boolean heldNeutral = chart.problem().held(y).stream()
                .anyMatch(root -> root.value().minus(neutral).abs() == 0);
        Spectrum spectrum = heldNeutral ? computed : CriticalSpectra.withNeutral(computed);
        CurvePoint node = CurvePoint.singular(y, chart.unit(birth.tangent()), 0);
        double[] step = Vectors.plus(birth.first(), -1, y);
        double along = chart.dot(step, node.tangent());
        double[] bend = Vectors.times(1 / (along * along), Vectors.plus(step, -along, node.tangent()));
        double length = Math.min(along, StepSizeControl.AIMED_ANGLE / (2 * chart.norm(bend)));
        List<Event> events = startEvents(task, chart, y);
        events.addAll(birth.events());
        Map<Continuation.Side, CurvePoint> sides = birth.bothWays()
                ? bothWays(FirstPoint.forward(chart, node, task.free()))
                : Map.of(Continuation.Side.FORWARD, node);
        for (Continuation.Side side : birth.bothWays() ? Continuation.Side.values() : new Continuation.Side[0]) {
            double[] ahead = Vectors.plus(
                    Vectors.plus(
                            y, length, Objects.requireNonNull(sides.get(side)).tangent()),
                    length * length,
                    bend);
            limitPassed(chart, ahead).ifPresent(ending -> {
                events.add(ending.get(ending.size() - 1));
                sides.remove(side);
            });
        }
        Point first = task.point(
                chart,
                y,
                spectrum,
                events.stream().map(event -> event.withError(birth.error())).toList());
        task.listener().accept(Continuation.Side.FORWARD, first, true);
        Warnings warnings = new Warnings(task.context());
        return sides.entrySet().stream()
                .map(side -> new PseudoArclength(
                        task,
                        side.getKey(),
                        warnings,
                        ContinuationState.first(chart, side.getValue(), spectrum, task.parameter())
                                .bending(bend),
                        first,
                        length,
                        false))
                .toList();
    }

    private static List<Event> startEvents(BranchTask task, Chart chart, double[] y) {
        List<Event> events = new ArrayList<>(List.of(Event.of(Event.START)));
        events.addAll(task.marksAt(chart, y));
        return events;
    }

    private static Map<Continuation.Side, CurvePoint> bothWays(CurvePoint forward) {
        return new TreeMap<>(
                Map.of(Continuation.Side.FORWARD, forward, Continuation.Side.BACKWARD, forward.reversed()));
    }

    /** What to report if the branch cannot leave the node along its tangent. */
    private static Optional<List<Event>> blocked(BranchTask task, Chart chart, CurvePoint node) {
        double[] beyond = Vectors.plus(node.y(), AT_START, node.tangent());
        return task.bounds().stream()
                .filter(bound -> leaves(chart, node, bound))
                .map(bound -> List.of(Event.end(bound.reason())))
                .findFirst()
                .or(() -> limitPassed(chart, beyond));
    }

    private static Optional<List<Event>> limitPassed(Chart chart, double[] y) {
        return chart.problem().limits().stream()
                .filter(limit -> limit.margin().applyAsDouble(y) < 0)
                .map(ZeroProblem.Limit::events)
                .findFirst();
    }

    private static boolean leaves(Chart chart, CurvePoint node, Seed.Bound bound) {
        double value = node.y()[chart.index(bound.name())];
        int direction = chart.turning(node, bound.name());
        return (direction > 0 && value >= bound.range().high())
                || (direction < 0 && value <= bound.range().low());
    }
}
