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
final class PseudoArclength {
    private static final Logger LOG = LoggerFactory.getLogger(PseudoArclength.class);

    private static final double LONGEST_STEP = 0.15;
    static final double AIMED_ANGLE = 0.14;

    /** Not a half: two such steps would land on the place that was just rejected. */
    private static final double SHRINK = 0.58;

    /** Below this length, the problem is asked why steps fail. */
    private static final double STALLED_STEP = 5e-3;

    /** A step this short is taken even round a corner, or with eigenvalues that jump. */
    private static final double FORCED_STEP = 1e-9;

    private static final double SHORTEST_STEP = 1e-11;

    private final BranchTask task;
    private final Continuation.Side side;
    private final Warnings warnings;
    private final Asymptote asymptote;
    private final FlatFoldFilter audit;
    private final Crawl crawl = new Crawl();
    private ContinuationState state;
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
    PseudoArclength(
            BranchTask task,
            Continuation.Side side,
            Warnings warnings,
            ContinuationState start,
            Point first,
            double firstStep,
            boolean reportsStart) {
        this.task = task;
        this.side = side;
        this.warnings = warnings;
        this.reportsStart = reportsStart;
        state = start;
        length = firstStep;
        asymptote = new Asymptote(task, start);
        audit = new FlatFoldFilter(task, side, first);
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
                    "interrupted at " + state.chart().describe(state.node().y()));
        }
        double speed = Math.abs(state.node().tangent()[state.chart().index(task.parameter())]);
        length = Math.min(Math.min(length, LONGEST_STEP), 0.99 * task.maxStep() / speed);
        length = SingularityAhead.past(
                state,
                state.node().isSingular()
                        ? length
                        : Math.min(length, state.chart().problem().longestStep()));
        Optional<Event> here = endHere();
        if (here.isPresent()) {
            stop(here.get());
            return;
        }
        String obstacle = "";
        for (double growth = 2; length >= SHORTEST_STEP; length *= SHRINK, growth = 1) {
            boolean stuck;
            try {
                CurvePoint reached = reach();
                double angle = state.chart().distance(state.node().tangent(), reached.tangent());
                Optional<EndPoint> endPoint =
                        EndPoint.on(state.arcTo(reached), task, rejoin.filter(point -> steps > 1));
                AcceptedStep step = AcceptedStep.examine(task, state, reached, endPoint, reportsStart, length < FORCED_STEP);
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
                            state.chart().describe(state.node().y()),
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
                + (warnings.wasIllConditioned()
                        ? "; rounding errors leave the solution undetermined"
                        : "; the equations may be undefined or not smooth from here on");
        stop(undefinedAhead().orElse(Event.end(EndReason.NO_CONVERGENCE).with(Event.NOTE, cause)));
    }

    /** The end, if no further step should be tried. */
    private Optional<Event> endHere() {
        double before = wayLeft;
        wayLeft = SingularityAhead.wayIfUnfolded(state);
        boolean veers = wayLeft > before - 0.5 * state.lastStep();
        return asymptote
                .escaped(state)
                .or(() -> asymptote.beforePole(state))
                .or(() -> veers ? SingularityAhead.shortOf(state, task) : Optional.empty())
                .or(() -> crawl.isHopeless()
                        ? explained().or(this::undefinedAhead).or(() -> Optional.of(Crawl.END))
                        : Optional.empty());
    }

    /** The end that the problem or the box shows to be the reason why short steps fail. */
    private Optional<Event> explained() {
        return state.chart()
                .problem()
                .explainStall(state.node().y(), state.node().tangent())
                .or(() -> length < 1e-4 ? SingularityAhead.shortOf(state, task) : Optional.empty())
                .or(() -> length < 1e-6 ? asymptote.beforeBound(state) : Optional.empty());
    }

    /** The end, if the equations are undefined a little way along the tangent. */
    private Optional<Event> undefinedAhead() {
        return DoubleStream.iterate(SHORTEST_STEP, way -> way < LONGEST_STEP, way -> 4 * way)
                .mapToObj(way -> state.chart()
                        .problem()
                        .whyUndefined(
                                Vectors.plus(state.node().y(), way, state.node().tangent())))
                .flatMap(Optional::stream)
                .findFirst()
                .map(why -> Event.end(EndReason.NO_CONVERGENCE)
                        .with(Event.NOTE, "the equations are undefined just beyond: " + why));
    }

    /** Where no step gets through a singular limit, ends there by extrapolation if it can. */
    private boolean endsAhead() {
        Optional<SingularityAhead.Ahead> ahead = SingularityAhead.ahead(state, length);
        if (ahead.isEmpty()) {
            return false;
        }
        try {
            CurvePoint reached =
                    new PredictorCorrector(task, state, false).reach(0.7 * ahead.get().way());
            EndPoint end =
                    EndPoint.beyond(state.arcTo(reached), task, ahead.get().limit());
            accept(AcceptedStep.examine(task, state, reached, Optional.of(end), reportsStart, false));
            return true;
        } catch (StepRejected e) {
            LOG.debug("The end ahead is not reached: {}", e.getMessage());
            return false;
        }
    }

    /** The next node, on a mesh that suits both it and the state. */
    private CurvePoint reach() {
        CurvePoint reached = new PredictorCorrector(task, state, length < FORCED_STEP).reach(length);
        for (int k = 0; k < 3 && state.chart().problem().meshError(reached.y()) > 1; k++) {
            Optional<ContinuationState> adapted = state.adaptedTo(List.of(state.node().y(), reached.y()), markAtState());
            if (adapted.isEmpty()) {
                break;
            }
            state = adapted.get();
            LOG.debug(
                    "The mesh misses the tolerance; it now has {} unknowns",
                    state.node().y().length);
            reached = new PredictorCorrector(task, state, length < FORCED_STEP).reach(length);
        }
        return reached;
    }

    /** A mark that the state lies on, and that it would pass once more if a new mesh moved it. */
    private Optional<Constraint> markAtState() {
        return task.landmarksAt(state.chart(), state.node().y())
                .filter(mark ->
                        Math.abs(state.chart().component(state.node().tangent(), mark.name())) >= FirstPoint.ACROSS)
                .findFirst()
                .map(mark -> new Constraint.Pin(mark.name(), mark.value()));
    }

    private void accept(AcceptedStep step) {
        ContinuationState next = step.next();
        Chart chart = next.chart();
        double[] y = next.node().y();
        step.special().forEach(point -> audit.accept(point, false, next));
        warnings.check(chart, y, next.node().isSingular() ? 0 : next.node().error(), next.spectrum(), next.tracks());
        warnings.follow(side, chart, y, next.spectrum());
        closed = step.endPoint().filter(EndPoint::closes).isPresent();
        ended = step.endPoint().isPresent();
        List<Event> events = new ArrayList<>(closed ? List.of() : task.marksAt(chart, y));
        step.endPoint().ifPresent(end -> events.addAll(end.events()));
        Point point = events.isEmpty()
                ? task.point(chart, y, next.spectrum(), events)
                : task.report(
                        step.endPoint().map(EndPoint::fix).orElseGet(() -> held(next)),
                        events,
                        Optional.of(next.spectrum()));
        if (!next.node().isSingular() && !events.isEmpty() && events.stream().noneMatch(Event::isBifurcation)) {
            warnings.confirm(chart, y, next.spectrum(), point.spectrum());
        }
        if (next.node().isSingular() && point.spectrum().trusted()) {
            Spectrum spectrum = CriticalSpectra.withNeutral(point.spectrum());
            point = new Point(point.solution(), spectrum, point.fields(), point.events());
        }
        audit.accept(point, true, next);
        last = point;
        state = ended ? next : next.recentred();
        reportsStart = false;
        if (Warnings.missesTolerance(chart, y)) {
            crawl.failed();
        }
        crawl.stepped(next.lastStep());
        steps++;
    }

    private LocatedPoint held(ContinuationState at) {
        return FirstPoint.hold(at.chart(), at.node(), task.free());
    }

    /** Ends the side at its last point. */
    void stop(Event end) {
        ended = true;
        audit.accept(task.report(held(state), List.of(end), Optional.of(state.spectrum())), false, state);
    }

    /** Hands over the points that are still held back. */
    void finish() {
        audit.finish(state);
    }
}
