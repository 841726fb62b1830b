package org.lagfold.continuation.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.lagfold.api.continuation.Continuation;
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

    /** How often a step may be taken again on a better mesh. */
    private static final int ADAPTATIONS = 3;

    /** Where no step gets through a singular limit, this share of the way to it is taken, and the rest extrapolated. */
    private static final double APPROACH = 0.7;

    private final BranchTask task;
    private final Continuation.Side side;
    private final Warnings warnings;
    private final Termination termination;
    private final FlatFoldFilter flatFolds;
    private final StepSizeControl control;
    private ContinuationState state;
    private Point last;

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
        control = new StepSizeControl(firstStep);
        termination = new Termination(task, warnings, start);
        flatFolds = new FlatFoldFilter(task, side, first);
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
        control.begin(plannedLength());
        Optional<Ending> end = termination.before(state, control.length());
        while (end.isEmpty()) {
            try {
                step(rejoin);
                return;
            } catch (StepRejected rejection) {
                if (LOG.isDebugEnabled()) {
                    LOG.debug(
                            "Step of length {} from {} rejected: {}",
                            control.length(),
                            state.chart().describe(state.node().y()),
                            rejection.getMessage());
                }
                if (control.isFirstTry() && endsAhead()) {
                    return;
                }
                if (rejection.obstacle() == StepRejected.Obstacle.CURVE) {
                    end = termination.afterFailure(state, control.length());
                }
                if (end.isEmpty() && !control.reject()) {
                    end = Optional.of(termination.failure(state, String.valueOf(rejection.getMessage())));
                }
            }
        }
        stop(end.get());
    }

    /** The controller's length, within the limits of the user and the problem, and clear of singular points. */
    private double plannedLength() {
        double speed = Math.abs(state.node().tangent()[state.chart().index(task.parameter())]);
        double longest = StepSizeControl.longest(
                task.maxStep() / speed, steps, state.spectrum().kind());
        if (!state.node().isSingular()) {
            longest = Math.min(longest, state.chart().problem().longestStep());
        }
        return SingularityAhead.past(state, Math.min(control.length(), longest));
    }

    private void step(Optional<Point> rejoin) {
        CurvePoint reached = reach();
        double angle = state.chart().distance(state.node().tangent(), reached.tangent());
        Optional<EndPoint> end = EndPoint.on(state.arcTo(reached), task, rejoin.filter(point -> steps > 1));
        AcceptedStep step = AcceptedStep.examine(task, state, reached, end, reportsStart, control.isForced());
        accept(step);
        control.accept(angle, step.risk());
    }

    /** Where no step gets through a singular limit, ends there by extrapolation if it can. */
    private boolean endsAhead() {
        Optional<SingularityAhead.Ahead> ahead = SingularityAhead.ahead(state, control.length());
        if (ahead.isEmpty()) {
            return false;
        }
        try {
            CurvePoint reached = new PredictorCorrector(task, state, false)
                    .reach(APPROACH * ahead.get().way());
            EndPoint end =
                    EndPoint.beyond(state.arcTo(reached), task, ahead.get().limit());
            accept(AcceptedStep.examine(task, state, reached, Optional.of(end), reportsStart, false));
            return true;
        } catch (StepRejected e) {
            LOG.debug("The end ahead is not reached: {}", e.getMessage());
            return false;
        }
    }

    /** The next node, on a mesh that suits both it and the last. */
    private CurvePoint reach() {
        CurvePoint reached = new PredictorCorrector(task, state, control.isForced()).reach(control.length());
        for (int k = 0; k < ADAPTATIONS && state.chart().problem().meshError(reached.y()) > 1; k++) {
            Optional<ContinuationState> adapted =
                    state.adaptedTo(List.of(state.node().y(), reached.y()), markAtState());
            if (adapted.isEmpty()) {
                break;
            }
            state = adapted.get();
            LOG.debug(
                    "The mesh misses the tolerance; it now has {} unknowns",
                    state.node().y().length);
            reached = new PredictorCorrector(task, state, control.isForced()).reach(control.length());
        }
        return reached;
    }

    /** A mark that the last point lies on, and that it would pass once more if a new mesh moved it. */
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
        step.special().forEach(point -> flatFolds.accept(point, false, next));
        warnings.check(chart, y, next.node().isSingular() ? 0 : next.node().error(), next.spectrum(), next.paths());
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
        flatFolds.accept(point, true, next);
        last = point;
        state = ended ? next : next.recentred();
        reportsStart = false;
        if (Warnings.missesTolerance(chart, y)) {
            termination.budget().charge();
        }
        termination.budget().credit(next.lastStep());
        steps++;
    }

    private LocatedPoint held(ContinuationState at) {
        return FirstPoint.hold(at.chart(), at.node(), task.free());
    }

    /** Ends the side at its last point, or a little beyond. */
    void stop(Ending end) {
        ended = true;
        Optional<Spectrum> nearby = Optional.of(state.spectrum());
        double[] y = Vectors.plus(state.node().y(), end.ahead(), state.node().tangent());
        flatFolds.accept(
                end.ahead() == 0
                        ? task.report(held(state), end.events(), nearby)
                        : task.point(state.chart(), y, state.chart().problem().spectrum(y, nearby), end.events()),
                false,
                state);
    }

    /** Hands over the points that are still held back. */
    void finish() {
        flatFolds.finish(state);
    }
}
