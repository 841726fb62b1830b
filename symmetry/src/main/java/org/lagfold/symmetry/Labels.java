package org.lagfold.symmetry;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.lagfold.api.continuation.Lead;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Solution;

/** What a wrapper changes in the points of a problem. */
interface Labels {
    /** The solution as the step reports it. */
    default Solution outer(Solution inner) {
        return inner;
    }

    /** A reported point as the wrapped system knows it. */
    default Point inner(Point outer) {
        return outer;
    }

    /** What every point reports besides. The solution can be costly, and is computed only if it is asked for. */
    default Map<String, Double> fields(Supplier<Solution> inner) {
        return Map.of();
    }

    /** Adds to an event at a solution y of the wrapped problem. */
    Event detail(Event event, ZeroProblem problem, double[] y);

    /** Further ends, as seen from a reference solution. */
    default List<ZeroProblem.Limit> limits(ZeroProblem problem, double[] reference) {
        return List.of();
    }

    default Origin inner(Origin origin) {
        if (origin instanceof Origin.Several several) {
            return new Origin.Several(several.points().stream()
                    .map(found -> (Origin.Found) inner(found))
                    .toList());
        }
        return origin instanceof Origin.Found found
                ? new Origin.Found(inner(found.point()), found.event(), found.varied())
                : origin;
    }

    default Lead outer(Lead lead) {
        if (lead instanceof Seed seed) {
            double[] reference = seed.birth().map(Seed.Birth::first).orElse(seed.y());
            return new Seed(
                    new Labelled(seed.problem(), this, reference), seed.y(), seed.birth(), seed.bounds(), seed.kept());
        }
        if (lead instanceof Lead.Later later) {
            return new Lead.Later(branches ->
                    later
                            .leads()
                            .apply(branches.stream()
                                    .map(branch ->
                                            branch.stream().map(this::inner).toList())
                                    .toList())
                            .stream()
                            .map(this::outer)
                            .toList());
        }
        Point point = ((Lead.Remark) lead).point();
        return new Lead.Remark(
                new Point(outer(point.solution()), point.spectrum(), fields(point::solution), point.events()));
    }
}
