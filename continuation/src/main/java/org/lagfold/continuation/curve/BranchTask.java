package org.lagfold.continuation.curve;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lagfold.api.Context;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Spectrum;

/** What stays the same along a branch: its parameter, limits and marks, and where results go. */
record BranchTask(
        List<String> free,
        List<Seed.Bound> bounds,
        Map<String, List<Double>> marks,
        double maxStep,
        Context context,
        Continuation.Listener listener) {

    /** The parameter that orients the branch and defines its folds. */
    String parameter() {
        return free.get(0);
    }

    /** The unknowns whose error a point reports: the free parameters, or what is left where those are prescribed. */
    List<String> measured(LocatedPoint fix) {
        boolean prescribed = fix instanceof ConstrainedPoint held
                && held.constraint() instanceof Constraint.Pin pin
                && free.equals(List.of(pin.name()));
        if (free.isEmpty() || prescribed) {
            return fix.chart().problem().named().keySet().stream()
                    .filter(name -> !free.contains(name))
                    .toList();
        }
        return free;
    }

    /** The user's marks and the problem's own. */
    List<ZeroProblem.Landmark> landmarks(Chart chart) {
        return Stream.concat(
                        marks.entrySet().stream()
                                .flatMap(mark -> mark.getValue().stream()
                                        .distinct()
                                        .map(value ->
                                                new ZeroProblem.Landmark(mark.getKey(), value, Event.of(Event.MARK)))),
                        chart.problem().landmarks().stream())
                .toList();
    }

    /** One event for each named unknown that has exactly a marked value. */
    List<Event> marksAt(Chart chart, double[] y) {
        return landmarksAt(chart, y).map(ZeroProblem.Landmark::event).toList();
    }

    Stream<ZeroProblem.Landmark> landmarksAt(Chart chart, double[] y) {
        return landmarks(chart).stream().filter(mark -> mark.value() == y[chart.index(mark.name())]);
    }

    /**
     * The point with its error estimate. If a finer mesh does not confirm it, the user is told and the error is
     * infinite.
     */
    Point report(LocatedPoint fix, List<Event> events, Optional<Spectrum> nearby) {
        RefinedPoint sharp;
        try {
            sharp = RefinedPoint.of(fix, measured(fix));
        } catch (StepRejected e) {
            context.warn("The point at " + fix.chart().describe(fix.y()) + " was not found again on a finer mesh ("
                    + e.getMessage() + "), so its error is unknown.");
            sharp = new RefinedPoint(fix, Double.POSITIVE_INFINITY);
        }
        double error = sharp.error();
        return point(
                sharp.fix().chart(),
                sharp.fix().y(),
                sharp.fix().spectrum(nearby),
                events.stream()
                        .map(event -> event.withError(event.error() + error))
                        .toList());
    }

    /** A point with all that its problem has to say of it. */
    Point point(Chart chart, double[] located, Spectrum spectrum, List<Event> events) {
        ZeroProblem problem = chart.problem();
        // A point on the edge of the box must not be outside by its error, or no step could start from it.
        double[] y = located.clone();
        for (Seed.Bound bound : bounds) {
            int k = chart.index(bound.name());
            double inside = Math.max(bound.range().low(), Math.min(bound.range().high(), y[k]));
            y[k] = Math.abs(inside - y[k]) <= 100 * LevelCrossings.tolerance(chart, bound.name()) ? inside : y[k];
        }
        return new Point(
                problem.solution(y),
                spectrum.with(problem.held(y)),
                problem.fields(y),
                events.stream().map(event -> problem.detail(event, y)).toList());
    }
}
