package org.lagfold.continuation.curve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.Singularity;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.continuation.spectral.DistinctEigenvalue;

/**
 * Checks the folds of one side of a branch against the parameter's values, where the tangent cannot be believed.
 *
 * <p>Through a canard, or near a connecting orbit, the parameter is constant to within its error, so the tangent's sign
 * is noise: it can show a fold that is not there and hide one that is. What counts then is that the parameter comes
 * back from its extreme by more than its error. Points are held back until that is decided.
 */
final class FlatFoldFilter {
    /** A retreat by this many times the problem's accuracy is real. */
    private static final double RETREAT = 100;

    /** A point on its way to the listener; it is suspect if its tangent is flat or its eigenvalues are in doubt. */
    private record Waiting(Point point, boolean stepped, boolean suspect) {}

    private final BranchTask task;
    private final Continuation.Side side;

    /** The points from the parameter's running extreme on, if that is suspect. */
    private final List<Waiting> waiting = new ArrayList<>();

    /** The parameter's values at the folds and branch points that have been passed on. */
    private final List<Double> explained = new ArrayList<>();

    private double extreme;
    private int trend;
    private OptionalInt parityBefore;

    FlatFoldFilter(BranchTask task, Continuation.Side side, Point start) {
        this.task = task;
        this.side = side;
        extreme = value(start);
        parityBefore = parity(start);
    }

    private double value(Point point) {
        return point.solution().parameters().get(task.parameter());
    }

    /** Takes the next point, and the state at the end of its step. */
    void accept(Point point, boolean stepped, ContinuationState state) {
        Chart chart = state.chart();
        Optional<Event> fold =
                chart.problem().classify(new Singularity.Turning(), state.node().y());
        if (fold.isEmpty()) {
            task.listener().accept(side, point, stepped);
            return;
        }
        double noise = chart.problem().accuracy() * chart.scale(task.parameter());
        boolean flat = !state.node().isSingular() && chart.turning(state.node(), task.parameter()) == 0;
        Waiting next = new Waiting(point, stepped, !point.spectrum().trusted() || (stepped && flat));
        double advance = trend * (value(point) - extreme);
        double largestError = waiting.stream()
                .flatMap(w -> doubtfulFolds(w, fold.get()))
                .mapToDouble(Event::error)
                .max()
                .orElse(0);
        double clear = Math.max(RETREAT * noise, 3 * largestError);
        if (trend == 0 && Math.abs(value(point) - extreme) > clear) {
            trend = value(point) > extreme ? 1 : -1;
            extreme = value(point);
        } else if (advance < -clear) {
            confirmTurn(point, state, fold.get(), 10 * noise, clear);
            trend = -trend;
            extreme = value(point);
        } else if (advance > 0) {
            extreme = value(point);
            if (advance > clear || largestError == 0) {
                release(fold.get(), true);
            }
        }
        waiting.add(next);
        if (waiting.stream().noneMatch(Waiting::suspect)) {
            release(fold.get(), false);
        }
    }

    private static Stream<Event> doubtfulFolds(Waiting entry, Event fold) {
        return entry.point.events().stream()
                .filter(event -> entry.suspect && event.type().equals(fold.type()));
    }

    /** Adds the turn to the most extreme point that is waiting, unless it has been reported. */
    private void confirmTurn(Point after, ContinuationState state, Event fold, double error, double clear) {
        boolean reported = Stream.concat(
                        explained.stream(),
                        waiting.stream()
                                .map(Waiting::point)
                                .filter(FlatFoldFilter::mayTurn)
                                .map(this::value))
                .anyMatch(value -> Math.abs(value - extreme) <= clear);
        if (!reported && waiting.stream().anyMatch(entry -> Math.abs(value(entry.point) - extreme) <= clear)) {
            Waiting tip = Collections.max(waiting, Comparator.comparingDouble(w -> trend * value(w.point)));
            // At a fold a real eigenvalue changes sides; at the tip of a pitchfork none does.
            Event turn = parityBefore.isPresent() && parityBefore.equals(parity(after))
                    ? state.chart()
                            .problem()
                            .classify(
                                    new Singularity.Branching(true, state.node().tangent()),
                                    state.node().y())
                            .orElse(fold)
                    : fold;
            turn = turn.withError(error)
                    .with(
                            Event.NOTE,
                            "The branch is flat here to within its error, so the parameter's"
                                    + " value is certain, but not which of the solutions with that value is the critical one.");
            waiting.set(
                    waiting.indexOf(tip),
                    withEvents(
                            tip,
                            Stream.concat(Stream.of(turn), tip.point.events().stream())
                                    .toList()));
        }
        release(fold, false);
    }

    private void release(Event fold, boolean refuted) {
        // Each leaves the list first, since the listener may throw to cancel the run.
        while (!waiting.isEmpty()) {
            Waiting entry = waiting.remove(0);
            List<Event> dropped = refuted ? doubtfulFolds(entry, fold).toList() : List.of();
            Point point = withEvents(
                            entry,
                            entry.point.events().stream()
                                    .filter(event -> !dropped.contains(event))
                                    .toList())
                    .point;
            if (mayTurn(point)) {
                explained.add(value(point));
            } else if (parity(point).isPresent()) {
                parityBefore = parity(point);
            }
            task.listener().accept(side, point, entry.stepped);
        }
    }

    /** Passes on all that is waiting. A doubtful fold from which the parameter never came back is none. */
    void finish(ContinuationState state) {
        state.chart()
                .problem()
                .classify(new Singularity.Turning(), state.node().y())
                .ifPresent(fold -> release(fold, true));
    }

    /** Whether it is a bifurcation at which a branch can turn, as far as its eigenvalues tell. */
    private static boolean mayTurn(Point point) {
        Spectrum spectrum = point.spectrum();
        return point.events().stream().anyMatch(Event::isBifurcation)
                && (!spectrum.trusted()
                        || spectrum.eigenvalues().stream()
                                .anyMatch(e -> DistinctEigenvalue.coincide(
                                        e, new Eigenvalue(spectrum.kind().neutral(), 0))));
    }

    private static Waiting withEvents(Waiting entry, List<Event> events) {
        Point point = entry.point;
        return new Waiting(
                new Point(point.solution(), point.spectrum(), point.fields(), events), entry.stepped, entry.suspect);
    }

    /** That of the number of real eigenvalues beyond the neutral one, if it is clear. */
    private static OptionalInt parity(Point point) {
        Spectrum spectrum = point.spectrum();
        if (!spectrum.trusted() || spectrum.eigenvalues().stream().anyMatch(e -> spectrum.side(e) == 0)) {
            return OptionalInt.empty();
        }
        double neutral = spectrum.kind().neutral().re();
        return OptionalInt.of((int) spectrum.eigenvalues().stream()
                        .filter(e -> e.value().re() > neutral)
                        .count()
                % 2);
    }
}
