package org.lagfold.coco.atlas;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lagfold.api.Context;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/** Turns solutions into points, and hands them to the listener. */
final class Reporter {
    private static final int REFINEMENTS = 3;

    private final Continuation.Listener listener;
    private final Projector projector;
    private final Context context;
    private int points;

    private record Sharpened(Patch patch, double[] y, double error) {}

    Reporter(Continuation.Listener listener, Projector projector, Context context) {
        this.listener = listener;
        this.projector = projector;
        this.context = context;
    }

    Point ordinary(Patch patch, Optional<Spectrum> nearby) {
        return point(patch.problem(), patch.centre(), nearby, List.of());
    }

    /** Hands over a chart's centre, and returns its position among the points. */
    int step(Point point) {
        listener.accept(Continuation.Side.FORWARD, point, true);
        return points++;
    }

    /** Hands over a point that is no chart's centre. */
    void special(ZeroProblem problem, double[] y, List<Event> events) {
        listener.accept(Continuation.Side.FORWARD, point(problem, y, Optional.empty(), events), false);
        points++;
    }

    /** Hands over the centre of a patch, which lies on the levels, with an estimate of its error. */
    void located(Patch patch, List<Level> levels, Event event) {
        Sharpened sharp = sharpened(patch, levels).orElseGet(() -> {
            context.warn("The point at " + patch.describe()
                    + " was not found again on a finer mesh, so its error is unknown.");
            return new Sharpened(patch, patch.centre(), Double.POSITIVE_INFINITY);
        });
        special(sharp.patch().problem(), sharp.y(), List.of(event.withError(sharp.error())));
    }

    private static Point point(ZeroProblem problem, double[] y, Optional<Spectrum> nearby, List<Event> events) {
        return new Point(
                problem.solution(y),
                problem.spectrum(
                                y,
                                nearby.map(all -> all.without(problem.held(y).stream()
                                        .map(Eigenvalue::value)
                                        .toList())))
                        .with(problem.held(y)),
                problem.fields(y),
                events.stream().map(event -> problem.detail(event, y)).toList());
    }

    /**
     * Refines the mesh until the point stands still. The finest result is kept unless the user has fixed the mesh, and
     * the error is twice the last change.
     */
    private Optional<Sharpened> sharpened(Patch coarse, List<Level> levels) {
        Optional<Sharpened> best = projector
                .settle(coarse, levels)
                .map(landing -> new Sharpened(coarse, landing.y(), error(coarse, levels, landing, landing.y())));
        for (int k = 0; k < REFINEMENTS && best.isPresent(); k++) {
            Sharpened last = best.get();
            ZeroProblem problem = last.patch().problem();
            Optional<ZeroProblem.Transfer> transfer = problem.refined();
            if (transfer.isEmpty()) {
                break;
            }
            double[] before = transfer.get().map().apply(last.y());
            Optional<Sharpened> fine = Patch.at(transfer.get().problem(), before)
                    .flatMap(patch -> projector
                            .settle(patch, levels)
                            .map(landing -> new Sharpened(patch, landing.y(), error(patch, levels, landing, before))));
            if (fine.isEmpty()) {
                return k == 0 ? fine : best;
            }
            if (problem.fixedMesh()) {
                return Optional.of(new Sharpened(
                        coarse, last.y(), last.error() + fine.get().error()));
            }
            best = fine;
            if (fine.get().patch().distance(fine.get().y(), before)
                    < 10 * coarse.problem().accuracy()) {
                break;
            }
        }
        return best;
    }

    /** The largest error of a named unknown that no level prescribes, or of any unknown if there is no such name. */
    private static double error(Patch patch, List<Level> levels, Projector.Landing landing, double[] before) {
        Map<String, Integer> open = new HashMap<>(patch.problem().named());
        levels.stream().filter(Level.Pin.class::isInstance).forEach(pin -> open.remove(((Level.Pin) pin).name()));
        double[] y = landing.y();
        double[] scales = patch.problem().scales();
        // One unknown's change can vanish by chance; that of the whole solution cannot.
        double relative = patch.distance(y, before) / 30 + landing.error() + 4 * Math.ulp(1.0);
        return (open.isEmpty()
                        ? IntStream.range(0, y.length)
                        : open.values().stream().mapToInt(k -> k))
                .mapToDouble(k -> 2 * Math.abs(y[k] - before[k]) + relative * Math.max(scales[k], Math.abs(y[k])))
                .max()
                .orElseThrow();
    }
}
