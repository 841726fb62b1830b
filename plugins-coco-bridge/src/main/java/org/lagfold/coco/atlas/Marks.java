package org.lagfold.coco.atlas;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lagfold.api.Context;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.numerics.Vectors;

/**
 * Locates the points at which k named unknowns have marked values. Every chart looks within its own ball and a little
 * beyond, so a combination is found on each sheet that has it; what several charts find is reported once.
 */
final class Marks {
    /** How far a chart looks, in radii. */
    private static final double REACH = 1.2;

    /** The share of the radius by which a model may miss a combination that the manifold still has. */
    private static final double NEAR_MISS = 5e-3;

    private final Projector projector;
    private final Reporter reporter;
    private final Context context;

    /** A place where a chart's model has the combination. */
    private record Clue(Chart chart, List<Wall> levels, double[] u) {}

    private record Found(Patch patch, Point point) {}

    Marks(Projector projector, Reporter reporter, Context context) {
        this.projector = projector;
        this.reporter = reporter;
        this.context = context;
    }

    /** Reports the combinations in the order of the values, with the last name changing fastest. */
    void locate(Map<String, List<Double>> marks, List<Chart> charts) {
        if (!marks.isEmpty()) {
            combine(List.copyOf(marks.entrySet()), List.of(), charts);
        }
    }

    private void combine(List<Map.Entry<String, List<Double>>> marks, List<Level> chosen, List<Chart> charts) {
        if (chosen.size() == marks.size()) {
            locate(chosen, charts);
            return;
        }
        Map.Entry<String, List<Double>> next = marks.get(chosen.size());
        for (double value : next.getValue()) {
            Level.Pin pin = new Level.Pin(next.getKey(), value);
            combine(
                    marks,
                    Stream.concat(chosen.stream(), Stream.of(pin)).toList(),
                    charts.stream().filter(chart -> isNear(chart, pin)).toList());
        }
    }

    private static boolean isNear(Chart chart, Level.Pin pin) {
        int k = chart.patch().index(pin.name());
        return Math.abs(chart.patch().centre()[k] - pin.value())
                <= 1.1 * REACH * chart.radius() * chart.patch().stretch(k);
    }

    private void locate(List<Level> combination, List<Chart> charts) {
        List<Found> found = new ArrayList<>();
        List<Clue> missed = new ArrayList<>();
        for (Clue clue : clues(combination, charts)) {
            Patch patch = clue.chart().patch();
            Optional<double[]> solution = projector
                    .land(patch, clue.u(), clue.levels())
                    .map(Projector.Landing::y)
                    .filter(y -> Vectors.norm(patch.coordinates(y))
                                    < 2 * clue.chart().radius()
                            && projector.onSheet(patch, y));
            if (solution.isEmpty()) {
                missed.add(clue);
            } else if (inside(clue.chart(), solution.get())
                    && !among(found, patch, solution.get(), 30 * patch.blur())) {
                Projector.centred(patch, solution.get())
                        .map(at -> projector.adapted(at, combination))
                        .ifPresentOrElse(
                                at -> found.add(new Found(at, reporter.ordinary(at, Optional.empty()))),
                                () -> missed.add(clue));
            }
        }
        found.forEach(mark -> reporter.located(mark.patch(), combination, Event.of(Event.MARK)));
        for (Clue clue : missed) {
            Patch patch = clue.chart().patch();
            double[] y = patch.predict(clue.u());
            if (inside(clue.chart(), y)
                    && !among(found, patch, y, 0.3 * clue.chart().radius())) {
                context.warn(
                        "A mark at " + combination.stream().map(Level::describe).collect(Collectors.joining(", "))
                                + " may be missing: the manifold comes very close to these values, but they do not fix a point there,"
                                + " as on a fold. Move the mark a little, or mark other names.");
            }
        }
    }

    /** The nearest to their charts' centres come first, since those are the best. */
    private static List<Clue> clues(List<Level> combination, List<Chart> charts) {
        List<Clue> clues = new ArrayList<>();
        for (Chart chart : charts) {
            Patch patch = chart.patch();
            List<Wall> levels =
                    combination.stream().map(level -> Wall.of(level, patch)).toList();
            Projector.Aim aim = Projector.aim(patch, patch.origin(), levels);
            if (aim.miss() < NEAR_MISS * chart.radius() && Vectors.norm(aim.u()) <= REACH * chart.radius()) {
                clues.add(new Clue(chart, levels, aim.u()));
            }
        }
        clues.sort(Comparator.comparingDouble(clue -> Vectors.norm(clue.u())));
        return clues;
    }

    private static boolean inside(Chart chart, double[] y) {
        return chart.walls().stream().allMatch(wall -> wall.admits(y));
    }

    private static boolean among(List<Found> found, Patch patch, double[] y, double distance) {
        return found.stream().anyMatch(mark -> patch.distance(patch.problem().embed(mark.point()), y) <= distance);
    }
}
