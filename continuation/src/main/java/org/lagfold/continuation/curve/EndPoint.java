package org.lagfold.continuation.curve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.Singularity;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;

/**
 * A point where a side of a branch ends.
 *
 * @param node the same point as the end of an arc
 */
record EndPoint(LocatedPoint fix, CurvePoint node, List<Event> events) {
    EndPoint(LocatedPoint fix, CurvePoint node, Event end) {
        this(fix, node, List.of(end));
    }

    /**
     * The first end on an arc: at a bound, at one of the problem's limits, or where the branch closes.
     *
     * @param rejoin the point that a closed branch comes back to, if it can by now
     */
    static Optional<EndPoint> on(Arc arc, BranchTask task, Optional<Point> rejoin) {
        List<EndPoint> ends = new ArrayList<>();
        List<ZeroProblem.Limit> limits = arc.chart().problem().limits();
        for (int k = 0; k < limits.size(); k++) {
            if (limits.get(k).margin().applyAsDouble(arc.to().y()) < 0) {
                ends.add(atLimit(arc, k));
            }
        }
        for (Seed.Bound bound : task.bounds()) {
            ends.addAll(atBound(arc, bound));
        }
        rejoin.flatMap(start -> closing(arc, task, start)).ifPresent(ends::add);
        return ends.stream().min(Comparator.comparingDouble(end -> arc.sigma(end.node.y())));
    }

    /** The end at the k-th limit, which is singular and lies a little beyond the arc. */
    static EndPoint beyond(Arc arc, BranchTask task, int k) {
        SingularZero fix = SingularZero.beyond(arc, TestFunction.limit(k));
        if (!task.bounds().stream()
                .allMatch(bound -> bound.range().contains(fix.y()[arc.chart().index(bound.name())]))) {
            throw new StepRejected("a bound comes first");
        }
        return arrived(fix, fix.node(), k);
    }

    private static EndPoint atLimit(Arc arc, int k) {
        if (arc.chart().problem().limits().get(k).singular()) {
            SingularZero fix = SingularZero.on(arc, TestFunction.limit(k));
            return arrived(fix, fix.node(), k);
        }
        RegularZero fix = RegularZero.on(arc, TestFunction.limit(k));
        return arrived(fix, fix.node(), k);
    }

    private static EndPoint arrived(LocatedPoint fix, CurvePoint node, int limit) {
        ZeroProblem problem = fix.chart().problem();
        return new EndPoint(
                fix,
                node,
                problem.limits().get(limit).events().stream()
                        .map(event -> problem.arrival(event, node.tangent()))
                        .toList());
    }

    private static List<EndPoint> atBound(Arc arc, Seed.Bound bound) {
        Chart chart = arc.chart();
        int k = chart.index(bound.name());
        List<ConstrainedPoint> points = new ArrayList<>();
        for (double edge : new double[] {bound.range().low(), bound.range().high()}) {
            Optional<EndPoint> singular = branchingOnEdge(arc, bound, edge);
            if (singular.isPresent()) {
                return List.of(singular.get());
            }
            // A new mesh can move a start on the edge to just outside it, and coming back in is no end.
            boolean outside =
                    (arc.from().y()[k] - edge) * (edge == bound.range().low() ? 1 : -1) < 0;
            LevelCrossings.passing(arc, bound.name(), edge, false).stream()
                    .skip(outside ? 1 : 0)
                    .forEach(points::add);
            Constraint pin = new Constraint.Pin(bound.name(), edge);
            if (arc.to().y()[k] == edge && arc.from().y()[k] != edge) {
                points.add(new ConstrainedPoint(chart, arc.to().y(), arc.to().error(), pin));
            }
        }
        if (points.isEmpty() && !bound.range().contains(arc.to().y()[k])) {
            // It began on the bound, and along it.
            return List.of(
                    new EndPoint(ConstrainedPoint.across(chart, arc.from()), arc.from(), Event.end(bound.reason())));
        }
        return points.stream()
                .map(fix -> new EndPoint(
                        fix,
                        chart.node(fix.y(), fix.solverError(), arc.from().tangent())
                                .orElseThrow(StepRejected::noConvergence),
                        Event.end(bound.reason())))
                .toList();
    }

    private static Optional<EndPoint> branchingOnEdge(Arc arc, Seed.Bound bound, double edge) {
        Chart chart = arc.chart();
        int k = chart.index(bound.name());
        if (!arc.branches()
                || Math.signum(arc.from().y()[k] - edge) * Math.signum(arc.to().y()[k] - edge) >= 0) {
            return Optional.empty();
        }
        SingularZero fix = SingularZero.on(arc, TestFunction.determinant());
        if (Math.abs(fix.y()[k] - edge) > fix.error(k) + LevelCrossings.tolerance(chart, bound.name())) {
            return Optional.empty();
        }
        fix.y()[k] = edge;
        // With an eigenvalue held already, the curve can be singular without a further one.
        boolean neutral = chart.problem().held(fix.y()).isEmpty() || arc.dips(fix.spectrum(Optional.empty()));
        Optional<Event> point = chart.problem()
                .classify(new Singularity.Branching(neutral, fix.node().tangent()), fix.y());
        return Optional.of(new EndPoint(
                fix,
                fix.node(),
                Stream.concat(point.stream(), Stream.of(Event.end(bound.reason())))
                        .toList()));
    }

    private static Optional<EndPoint> closing(Arc arc, BranchTask task, Point start) {
        NamedValues parameters = start.solution().parameters();
        Chart chart = arc.chart();
        for (String name : task.free()) {
            if (Math.abs(parameters.get(name) - arc.from().y()[chart.index(name)])
                    > 1.1 * arc.length() * chart.scale(name)) {
                return Optional.empty();
            }
        }
        double[] y = chart.problem().embed(start);
        double sigma = arc.sigma(y);
        // A branch that began at a branch point comes back to one.
        boolean singular = arc.branches();
        double near = (singular ? 1e-7 : 1e-9) + 1e3 * chart.problem().accuracy();
        if (!(sigma > 0
                && sigma <= arc.length() + near
                && chart.distance(y, arc.predictor(sigma)) < 0.1 * arc.length() + near)) {
            return Optional.empty();
        }
        Optional<SingularZero> branchPoint = Optional.of(arc)
                .filter(a -> singular)
                .map(a -> SingularZero.on(a, TestFunction.determinant()))
                .filter(fix -> chart.distance(y, fix.y()) < near);
        CurvePoint node = branchPoint.map(SingularZero::node).orElseGet(() -> arc.node(sigma));
        // The start's own parameter values, so that a mark there is not passed once more.
        double[] exact = node.y().clone();
        task.free().forEach(free -> exact[chart.index(free)] = parameters.get(free));
        CurvePoint end = new CurvePoint(exact, node.tangent(), node.determinant(), node.error());
        LocatedPoint fix = branchPoint.isPresent() ? branchPoint.get() : FirstPoint.hold(chart, end, task.free());
        return chart.distance(y, node.y()) < near
                ? Optional.of(new EndPoint(fix, end, Event.end(EndReason.CLOSED)))
                : Optional.empty();
    }

    boolean closes() {
        return events.contains(Event.end(EndReason.CLOSED));
    }
}
