package org.lagfold.continuation.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.numerics.Vectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows one side of a branch by pseudo-arclength steps in scaled variables (Keller, 1977). A step is as long as the
 * curvature, the eigenvalues and the user's {@code max-step} allow.
 */
final class Walker {
    private static final Logger LOG = LoggerFactory.getLogger(Walker.class);

    private static final double LONGEST_STEP = 0.15;
    static final double AIMED_ANGLE = 0.14;

    /** Not a half: two such steps would land on the place that was just rejected. */
    private static final double SHRINK = 0.58;

    /** Below this length, the problem is asked why steps fail. */
    private static final double STALLED_STEP = 5e-3;

    /** A step this short is taken even round a corner, or with eigenvalues that jump. */
    private static final double FORCED_STEP = 1e-9;

    private static final double SHORTEST_STEP = 1e-11;

    private final Course course;
    private final Continuation.Side side;
    private final Cautions cautions;
    private final Asymptote asymptote;
    private final FoldAudit audit;
    private final Crawl crawl = new Crawl();
    private Head head;
    private Point last;

    private double length;
    private double wayLeft = Double.POSITIVE_INFINITY;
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
        asymptote = new Asymptote(course, start);
        audit = new FoldAudit(course, side, first);
        last = first;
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
    void advance(Optional<Point> rejoin) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException(
                    "interrupted at " + head.chart().describe(head.node().y()));
        }
        double speed = Math.abs(head.node().tangent()[head.chart().index(course.parameter())]);
        length = Math.min(Math.min(length, LONGEST_STEP), 0.99 * course.maxStep() / speed);
        length = Leap.past(
                head,
                head.node().isSingular()
                        ? length
                        : Math.min(length, head.chart().problem().longestStep()));
        Optional<Event> here = endHere();
        if (here.isPresent()) {
            stop(here.get());
            return;
        }
        String obstacle = "";
        for (double growth = 2; length >= SHORTEST_STEP; length *= SHRINK, growth = 1) {
            boolean stuck;
            try {
                Node reached = reach();
                double angle = head.chart().distance(head.node().tangent(), reached.tangent());
                Optional<Terminus> terminus =
                        Terminus.on(head.arcTo(reached), course, rejoin.filter(point -> steps > 1));
                Stride step = Stride.examine(course, head, reached, terminus, reportsStart, length < FORCED_STEP);
                // The eigenvalues only hold the length back: shrinking it ahead of a pitchfork would never get there.
                length *= Math.min(
                        Math.max(0.5, Math.min(growth, AIMED_ANGLE / angle)),
                        Math.max(1, Math.sqrt(0.7 / step.risk())));
                length = Math.max(length, 2 * SHORTEST_STEP);
                accept(step);
                return;
            } catch (StepRejected e) {
                obstacle = String.valueOf(e.getMessage());
                stuck = !e.isOfEigenvalues();
                if (stuck) {
                    crawl.failed();
                }
                if (LOG.isDebugEnabled()) {
                    LOG.debug(
                            "Step of length {} from {} rejected: {}",
                            length,
                            head.chart().describe(head.node().y()),
                            obstacle);
                }
            }
            if (growth > 1 && endsAhead()) {
                return;
            }
            Optional<Event> explained = length > STALLED_STEP || !stuck ? Optional.empty() : explained();
            if (explained.isPresent()) {
                stop(explained.get());
                return;
            }
        }
        String cause = obstacle
                + (cautions.wasIllConditioned()
                        ? "; rounding errors leave the solution undetermined"
                        : "; the equations may be undefined or not smooth from here on");
        stop(undefinedAhead().orElse(Event.end(EndReason.NO_CONVERGENCE).with(Event.NOTE, cause)));
    }

    /** The end, if no further step should be tried. */
    private Optional<Event> endHere() {
        double before = wayLeft;
        wayLeft = Leap.wayIfUnfolded(head);
        boolean veers = wayLeft > before - 0.5 * head.lastStep();
        return asymptote
                .escaped(head)
                .or(() -> asymptote.beforePole(head))
                .or(() -> veers ? Leap.shortOf(head, course) : Optional.empty())
                .or(() -> crawl.isHopeless()
                        ? explained().or(this::undefinedAhead).or(() -> Optional.of(Crawl.END))
                        : Optional.empty());
    }

    /** The end that the problem or the box shows to be the reason why short steps fail. */
    private Optional<Event> explained() {
        return head.chart()
                .problem()
                .explainStall(head.node().y(), head.node().tangent())
                .or(() -> length < 1e-4 ? Leap.shortOf(head, course) : Optional.empty())
                .or(() -> length < 1e-6 ? asymptote.beforeBound(head) : Optional.empty());
    }

    /** The end, if the equations are undefined a little way along the tangent. */
    private Optional<Event> undefinedAhead() {
        return DoubleStream.iterate(SHORTEST_STEP, way -> way < LONGEST_STEP, way -> 4 * way)
                .mapToObj(way -> head.chart()
                        .problem()
                        .whyUndefined(
                                Vectors.plus(head.node().y(), way, head.node().tangent())))
                .flatMap(Optional::stream)
                .findFirst()
                .map(why -> Event.end(EndReason.NO_CONVERGENCE)
                        .with(Event.NOTE, "the equations are undefined just beyond: " + why));
    }

    /** Where no step gets through a singular limit, ends there by extrapolation if it can. */
    private boolean endsAhead() {
        Optional<Leap.Ahead> ahead = Leap.ahead(head, length);
        if (ahead.isEmpty()) {
            return false;
        }
        try {
            Node reached =
                    new Stepper(course, head, false).reach(0.7 * ahead.get().way());
            Terminus end =
                    Terminus.beyond(head.arcTo(reached), course, ahead.get().limit());
            accept(Stride.examine(course, head, reached, Optional.of(end), reportsStart, false));
            return true;
        } catch (StepRejected e) {
            LOG.debug("The end ahead is not reached: {}", e.getMessage());
            return false;
        }
    }

    /** The next node, on a mesh that suits both it and the head. */
    private Node reach() {
        Node reached = new Stepper(course, head, length < FORCED_STEP).reach(length);
        for (int k = 0; k < 3 && head.chart().problem().meshError(reached.y()) > 1; k++) {
            Optional<Head> adapted = head.adaptedTo(List.of(head.node().y(), reached.y()), markAtHead());
            if (adapted.isEmpty()) {
                break;
            }
            head = adapted.get();
            LOG.debug(
                    "The mesh misses the tolerance; it now has {} unknowns",
                    head.node().y().length);
            reached = new Stepper(course, head, length < FORCED_STEP).reach(length);
        }
        return reached;
    }

    /** A mark that the head lies on, and that it would pass once more if a new mesh moved it. */
    private Optional<Constraint> markAtHead() {
        return course.landmarksAt(head.chart(), head.node().y())
                .filter(mark ->
                        Math.abs(head.chart().component(head.node().tangent(), mark.name())) >= FirstPoint.ACROSS)
                .findFirst()
                .map(mark -> new Constraint.Pin(mark.name(), mark.value()));
    }

    private void accept(Stride step) {
        Head next = step.next();
        Chart chart = next.chart();
        double[] y = next.node().y();
        step.special().forEach(point -> audit.accept(point, false, next));
        cautions.check(chart, y, next.node().isSingular() ? 0 : next.node().error(), next.spectrum(), next.tracks());
        cautions.follow(side, chart, y, next.spectrum());
        closed = step.terminus().filter(Terminus::closes).isPresent();
        ended = step.terminus().isPresent();
        List<Event> events = new ArrayList<>(closed ? List.of() : course.marksAt(chart, y));
        step.terminus().ifPresent(end -> events.addAll(end.events()));
        Point point = events.isEmpty()
                ? course.point(chart, y, next.spectrum(), events)
                : course.report(
                        step.terminus().map(Terminus::fix).orElseGet(() -> held(next)),
                        events,
                        Optional.of(next.spectrum()));
        if (!next.node().isSingular() && !events.isEmpty() && events.stream().noneMatch(Event::isBifurcation)) {
            cautions.confirm(chart, y, next.spectrum(), point.spectrum());
        }
        if (next.node().isSingular() && point.spectrum().trusted()) {
            Spectrum spectrum = CriticalSpectra.withNeutral(point.spectrum());
            point = new Point(point.solution(), spectrum, point.fields(), point.events());
        }
        audit.accept(point, true, next);
        last = point;
        head = ended ? next : next.recentred();
        reportsStart = false;
        if (Cautions.missesTolerance(chart, y)) {
            crawl.failed();
        }
        crawl.stepped(next.lastStep());
        steps++;
    }

    private Fix held(Head at) {
        return FirstPoint.hold(at.chart(), at.node(), course.free());
    }

    /** Ends the side at its last point. */
    void stop(Event end) {
        ended = true;
        audit.accept(course.report(held(head), List.of(end), Optional.of(head.spectrum())), false, head);
    }

    /** Hands over the points that are still held back. */
    void finish() {
        audit.finish(head);
    }
}
