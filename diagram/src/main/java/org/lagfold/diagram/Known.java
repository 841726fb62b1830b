package org.lagfold.diagram;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.model.Model;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;

/**
 * The curves and bifurcations so far. A start is recognised by located points alone, never by nearness, so that a curve
 * is not lost for running close to another. One thread adds, and any may ask whether a start is known.
 */
final class Known {
    private record Sighting(String type, Curve curve, int position) {}

    private final List<FreeParameter> box;
    private final Set<String> angles;
    private final List<Curve> curves = new CopyOnWriteArrayList<>();
    private final List<Sighting> sightings = new ArrayList<>();
    private final Map<String, Double> typical = new HashMap<>();

    Known(DefiningSystem.Request step) {
        box = step.free();
        Model model = step.model();
        double[] rest = model.atRest(((Origin.State) step.origin()).state(), step.parameters());
        angles = model.variables().stream()
                .filter(variable -> model.isAngle(variable, rest))
                .collect(Collectors.toSet());
    }

    /** Takes the typical sizes of the variables from the first seed that it is shown. */
    void measure(Attempt attempt, Seed seed) {
        if (typical.isEmpty()) {
            double[] scales = seed.problem().scales();
            double[] moved = IntStream.range(0, scales.length)
                    .mapToDouble(i -> seed.y()[i] + scales[i])
                    .toArray();
            Map<String, Double> there = Opening.signature(attempt, seed, moved).traits();
            Opening.signature(attempt, seed, seed.y()).traits().forEach((name, value) -> {
                if (isOfState(name)) {
                    typical.put(name, Math.abs(there.getOrDefault(name, value) - value));
                }
            });
        }
    }

    private static boolean isOfState(String trait) {
        return trait.contains(".");
    }

    /**
     * Whether there is no need to follow a start. Through a regular point runs one curve. At a singular one, all the
     * branches that are born there must have been seen, besides the one on which the point was found. Once true, it
     * stays so.
     */
    boolean has(Opening.Start start) {
        Attempt attempt = start.attempt();
        int passages = 0;
        int needed = 1;
        for (Curve curve : curves) {
            if (curve.attempt().isOfKind(attempt)) {
                passages += curve.passages(start.signature());
                if (start.singular()) {
                    long twins = start.siblings().stream()
                            .filter(sibling -> curve.same(start.signature(), sibling))
                            .count();
                    boolean parent = attempt.origin() instanceof Origin.Found found
                            && curve.points().stream()
                                    .anyMatch(point ->
                                            point.solution() == found.point().solution())
                            && curve.passages(start.signature()) > 0;
                    passages -= parent ? 1 : 0;
                    needed = Math.max(needed, (int) twins);
                }
            }
        }
        return passages >= needed;
    }

    Curve curve(Attempt attempt, List<Point> points) {
        return new Curve(attempt, points, box, typical, angles);
    }

    /**
     * Adds a curve, and returns it without the bifurcations and marks that were seen before; nothing if all of it was.
     */
    List<Point> add(Attempt attempt, List<Point> points) {
        Curve fresh = curve(attempt, points);
        for (Curve curve : curves) {
            // Branches from one point may stay closer together than any chord shows, as the edges of a tongue do.
            if (!curve.attempt().equals(attempt) && curve.attempt().isOfKind(attempt) && curve.covers(fresh)) {
                return List.of();
            }
        }
        curves.add(fresh);
        return attempt.scout()
                ? points
                : IntStream.range(0, points.size())
                        .mapToObj(k -> news(fresh, k))
                        .toList();
    }

    private Point news(Curve curve, int position) {
        Point point = curve.points().get(position);
        List<Event> events = new ArrayList<>();
        for (Event event : point.events()) {
            if (!event.isBifurcation()) {
                events.add(event);
            } else if (sightings.stream()
                    .noneMatch(seen -> repeats(seen, new Sighting(event.type(), curve, position)))) {
                events.add(event);
                sightings.add(new Sighting(event.type(), curve, position));
            }
        }
        return new Point(point.solution(), point.spectrum(), point.fields(), events);
    }

    /** Neighbours on one curve are two points however close, since the continuation has told them apart. */
    private boolean repeats(Sighting old, Sighting next) {
        Signature here = next.curve.signature(next.position);
        return old.type.equals(next.type)
                && atSamePlace(here, old.curve, old.position)
                && (old.curve != next.curve
                        || IntStream.range(old.position, next.position)
                                .anyMatch(k -> !atSamePlace(here, old.curve, k)));
    }

    /** Periods and frequencies belong to the curve on which a point is reached, so only the state counts. */
    private boolean atSamePlace(Signature here, Curve curve, int position) {
        Signature there = curve.signature(position);
        return here.sharesParameters(there, box)
                && here.traits().keySet().stream()
                        .filter(trait -> isOfState(trait) && there.traits().containsKey(trait))
                        .allMatch(trait -> curve.share(here, there, trait));
    }
}
