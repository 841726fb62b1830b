package org.lagfold.continuation.curve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Solution;

/**
 * A point where a side of a branch ends.
 *
 * @param node the same point as the end of an arc
 */
record Terminus(Fix fix, Node node, Event event) {
    /**
     * The first end on an arc: at a bound, at one of the problem's limits, or where the branch closes.
     *
     * @param rejoin the point that a closed branch comes back to, if it can by now
     */
    static Optional<Terminus> on(Arc arc, Course course, Optional<Solution> rejoin) {
        List<Terminus> ends = new ArrayList<>();
        List<ZeroProblem.Limit> limits = arc.chart().problem().limits();
        for (int k = 0; k < limits.size(); k++) {
            if (limits.get(k).margin().applyAsDouble(arc.to().y()) < 0) {
                ends.add(atLimit(arc, k));
            }
        }
        for (Seed.Bound bound : course.bounds()) {
            ends.addAll(atBound(arc, bound));
        }
        rejoin.flatMap(start -> closing(arc, course, start)).ifPresent(ends::add);
        return ends.stream().min(Comparator.comparingDouble(end -> arc.sigma(end.node.y())));
    }

    private static Terminus atLimit(Arc arc, int k) {
        ZeroProblem.Limit limit = arc.chart().problem().limits().get(k);
        if (limit.singular()) {
            SingularFix fix = SingularFix.on(arc, TestFunction.limit(k));
            return new Terminus(fix, fix.node(), limit.end());
        }
        RegularFix fix = RegularFix.on(arc, TestFunction.limit(k));
        return new Terminus(fix, fix.node(), limit.end());
    }

    private static List<Terminus> atBound(Arc arc, Seed.Bound bound) {
        Chart chart = arc.chart();
        int k = chart.index(bound.name());
        List<HeldFix> fixes = new ArrayList<>();
        for (double edge : new double[] {bound.range().low(), bound.range().high()}) {
            fixes.addAll(Levels.passing(arc, bound.name(), edge));
            Constraint pin = new Constraint.Pin(bound.name(), edge);
            if (arc.to().y()[k] == edge && arc.from().y()[k] != edge) {
                fixes.add(new HeldFix(chart, arc.to().y(), arc.to().error(), pin));
            }
        }
        if (fixes.isEmpty() && !bound.range().contains(arc.to().y()[k])) {
            // It began on the bound, and along it.
            return List.of(new Terminus(HeldFix.across(chart, arc.from()), arc.from(), Event.end(bound.reason())));
        }
        return fixes.stream()
                .map(fix -> new Terminus(
                        fix,
                        chart.node(fix.y(), fix.solverError(), arc.from().tangent())
                                .orElseThrow(StepRejected::noConvergence),
                        Event.end(bound.reason())))
                .toList();
    }

    private static Optional<Terminus> closing(Arc arc, Course course, Solution start) {
        Chart chart = arc.chart();
        String name = course.parameter();
        if (Math.abs(start.parameters().get(name) - arc.from().y()[chart.index(name)])
                > 1.1 * arc.length() * chart.scale(name)) {
            return Optional.empty();
        }
        double[] y = chart.problem().embed(start);
        double sigma = arc.sigma(y);
        double near = 1e-9 + 1e3 * chart.problem().accuracy();
        if (!(sigma > 0
                && sigma <= arc.length() + near
                && chart.distance(y, arc.predictor(sigma)) < 0.1 * arc.length() + near)) {
            return Optional.empty();
        }
        Node node = arc.node(sigma);
        // The start's own parameter value, so that a mark there is not passed once more.
        double[] exact = node.y().clone();
        exact[chart.index(name)] = start.parameters().get(name);
        Node end = new Node(exact, node.tangent(), node.determinant(), node.error());
        return chart.distance(y, node.y()) < near
                ? Optional.of(new Terminus(FirstPoint.hold(chart, end, name), end, Event.end(EndReason.CLOSED)))
                : Optional.empty();
    }

    boolean closes() {
        return event.equals(Event.end(EndReason.CLOSED));
    }
}
