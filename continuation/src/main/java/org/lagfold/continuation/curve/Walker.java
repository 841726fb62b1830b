package org.lagfold.continuation.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.numerics.Vectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows one side of a branch by pseudo-arclength steps in scaled variables (Keller, 1977). A step is as long as the
 * curvature, the eigenvalues and the user's {@code max-step} allow, and one that would leave the box lands on its edge,
 * since the equations may be undefined beyond.
 */
final class Walker {
    private static final Logger LOG = LoggerFactory.getLogger(Walker.class);

    private static final double LONGEST_STEP = 0.15;
    static final double AIMED_ANGLE = 0.14;
    private static final double LARGEST_ANGLE = 0.35;

    /** Not a half: two such steps would land on the place that was just rejected. */
    private static final double SHRINK = 0.58;

    /** A solution that grows by this factor, and no longer moves the parameter, has gone to infinity. */
    private static final double ESCAPE = 1e6;

    /** Below this length, the problem is asked why steps fail. */
    private static final double STALLED_STEP = 5e-3;

    /** A step this short is taken even round a corner, or with eigenvalues that jump. */
    private static final double FORCED_STEP = 1e-9;

    private static final double SHORTEST_STEP = 1e-11;

    /** The second-order term of a first predictor: half the second derivative of the curve on a chart. */
    record Bend(Chart chart, double[] term) {}

    private final Course course;
    private final Continuation.Side side;
    private final Cautions cautions;
    private final double firstSize;
    private Head head;
    private Point last;
    private Optional<Bend> bend = Optional.empty();
    private double length;
    private boolean reportsStart;
    private int steps;
    private boolean ended;
    private boolean closed;

    /**
     * Prepares to leave the start.
     *
     * @param reportsStart whether this side reports a bifurcation that lies at the start
     */
    Walker(
            Course course,
            Continuation.Side side,
            Cautions cautions,
            Head start,
            Point first,
            double firstStep,
            boolean reportsStart) {
        this.course = course;
        this.side = side;
        this.cautions = cautions;
        this.reportsStart = reportsStart;
        head = start;
        length = firstStep;
        firstSize = largest(start.chart().problem().scales());
        last = first;
    }

    /** Gives the first step a curved predictor. */
    Walker bending(Bend first) {
        bend = Optional.of(first);
        return this;
    }

    boolean ended() {
        return ended;
    }

    boolean closed() {
        return closed;
    }

    /** The farthest point so far. */
    Point last() {
        return last;
    }

    /**
     * Takes one step and hands over its points, or ends the side.
     *
     * @param rejoin the point at which the branch would close
     */
    void advance(Point rejoin) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException(
                    "interrupted at " + head.chart().describe(head.node().y()));
        }
        double speed = Math.abs(head.node().tangent()[head.chart().index(course.parameter())]);
        if (largest(head.node().y()) > ESCAPE * firstSize
                && speed * head.lastStep() < 1e-10 * head.chart().scale(course.parameter())) {
            stop(Event.end(EndReason.BOUND)
                    .with(Event.NOTE, "The solution grows without bound while the parameter stays."));
            return;
        }
        length = Math.min(Math.min(length, LONGEST_STEP), 0.99 * course.maxStep() / speed);
        String obstacle = "";
        for (double growth = 2; length >= SHORTEST_STEP; length *= SHRINK, growth = 1) {
            try {
                Node reached = reach();
                double angle = head.chart().distance(head.node().tangent(), reached.tangent());
                Stride step = Stride.examine(
                        course,
                        head,
                        reached,
                        Optional.of(rejoin).filter(point -> steps > 1),
                        reportsStart,
                        length < FORCED_STEP);
                // The eigenvalues only hold the length back: shrinking it ahead of a pitchfork would never get there.
                length *= Math.min(
                        Math.max(0.5, Math.min(growth, AIMED_ANGLE / angle)),
                        Math.max(1, Math.sqrt(0.7 / step.risk())));
                length = Math.max(length, 2 * SHORTEST_STEP);
                accept(step);
                return;
            } catch (StepRejected e) {
                obstacle = String.valueOf(e.getMessage());
                if (LOG.isDebugEnabled()) {
                    LOG.debug(
                            "Step of length {} from {} rejected: {}",
                            length,
                            head.chart().describe(head.node().y()),
                            obstacle);
                }
            }
            Optional<Event> explained = length > STALLED_STEP
                    ? Optional.empty()
                    : head.chart()
                            .problem()
                            .explainStall(head.node().y(), head.node().tangent());
            if (explained.isPresent()) {
                stop(explained.get());
                return;
            }
        }
        String cause = obstacle
                + (cautions.wasIllConditioned()
                        ? "; rounding errors leave the solution undetermined"
                        : "; the equations may be undefined or not smooth from here on");
        stop(Event.end(EndReason.NO_CONVERGENCE).with(Event.NOTE, cause));
    }

    private double largest(double[] y) {
        return Arrays.stream(y, 0, head.chart().problem().equations())
                .map(Math::abs)
                .max()
                .orElseThrow();
    }

    /** The next node, on a mesh that suits both it and the head. */
    private Node reach() {
        Node reached = predictAndCorrect();
        for (int k = 0; k < 3 && head.chart().problem().meshError(reached.y()) > 1; k++) {
            Optional<Head> adapted = head.adaptedTo(List.of(head.node().y(), reached.y()));
            if (adapted.isEmpty()) {
                break;
            }
            head = adapted.get();
            LOG.debug(
                    "The mesh misses the tolerance; it now has {} unknowns",
                    head.node().y().length);
            reached = predictAndCorrect();
        }
        return reached;
    }

    private Node predictAndCorrect() {
        Chart chart = head.chart();
        Node from = head.node();
        double distance = length;
        Optional<Constraint> landing = Optional.empty();
        for (Seed.Bound bound : course.bounds()) {
            int k = chart.index(bound.name());
            double edge =
                    from.tangent()[k] > 0 ? bound.range().high() : bound.range().low();
            double toEdge = (edge - from.y()[k]) / from.tangent()[k];
            if (toEdge > 0 && toEdge < 1.005 * distance) {
                distance = toEdge;
                landing = Optional.of(new Constraint.Pin(bound.name(), edge));
            }
        }
        double[] predictor = Vectors.plus(from.y(), distance, from.tangent());
        double square = distance * distance;
        bend.filter(b -> b.chart().equals(chart)).ifPresent(b -> Vectors.add(predictor, square, b.term()));
        Node to = chart.node(predictor, landing.orElse(new Constraint.Plane(predictor, from.tangent())), from.tangent())
                .orElseThrow(StepRejected::noConvergence);
        double allowed = length < FORCED_STEP ? 100 : LARGEST_ANGLE;
        if (chart.distance(from.tangent(), to.tangent()) > allowed
                || chart.distance(to.y(), predictor)
                        > 0.6 * allowed * distance + 10 * (from.error() + chart.tolerance())) {
            throw new StepRejected("the branch turns too sharply");
        }
        int k = chart.index(course.parameter());
        if (Math.abs(to.y()[k] - from.y()[k]) > course.maxStep()) {
            // Not a failure, so aim just short of the limit in place of halving.
            length = 0.97 * distance * course.maxStep() / Math.abs(to.y()[k] - from.y()[k]);
            return predictAndCorrect();
        }
        return to;
    }

    private void accept(Stride step) {
        Head next = step.next();
        Chart chart = next.chart();
        double[] y = next.node().y();
        step.special().forEach(point -> course.listener().accept(side, point, false));
        cautions.check(chart, y, next.node().error(), next.spectrum(), next.tracks());
        closed = step.terminus().filter(Terminus::closes).isPresent();
        ended = step.terminus().isPresent();
        List<Event> events = new ArrayList<>(closed ? List.of() : course.marksAt(chart, y));
        step.terminus().ifPresent(end -> events.addAll(end.events()));
        Point point = events.isEmpty()
                ? Course.point(chart.problem(), y, next.spectrum(), events)
                : course.report(
                        step.terminus().map(Terminus::fix).orElseGet(() -> held(next)),
                        events,
                        Optional.of(next.spectrum()));
        if (next.node().isSingular() && point.spectrum().trusted()) {
            Spectrum spectrum = Bifurcations.withCritical(
                    point.spectrum(), point.spectrum().kind().neutral(), 1);
            point = new Point(point.solution(), spectrum, point.fields(), point.events());
        }
        course.listener().accept(side, point, true);
        last = point;
        head = ended ? next : next.recentred();
        reportsStart = false;
        steps++;
    }

    private Fix held(Head at) {
        return FirstPoint.hold(at.chart(), at.node(), course.free());
    }

    /** Ends the side at its last point. */
    void stop(Event end) {
        ended = true;
        course.listener().accept(side, course.report(held(head), List.of(end), Optional.of(head.spectrum())), false);
    }
}
