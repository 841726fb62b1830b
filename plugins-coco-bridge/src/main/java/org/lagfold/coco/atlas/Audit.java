package org.lagfold.coco.atlas;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.Context;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.numerics.Vectors;

/** Says where an atlas falls short of the manifold, or its points of their accuracy. */
record Audit(Atlas atlas, Reporter reporter, Context context) {
    /** In units of the tolerance. */
    private static final double LARGEST_MESH_ERROR = 10;

    /** Reports an end for each reason that left charts open. */
    void ends() {
        List<Chart> open = atlas.charts(Chart.State.OPEN);
        List<Chart> stuck = atlas.charts(Chart.State.STUCK);
        if (atlas.isFull() && !open.isEmpty()) {
            context.warn("The manifold is not covered: 'max-points' stopped the atlas at "
                    + atlas.charts().size()
                    + " charts. Marks may be missing, and the measures are those of the part so far."
                    + " Raise 'max-points', lower 'refinement', or narrow 'vary'.");
            end(open.get(0), Event.end(EndReason.MAX_POINTS));
        }
        if (!stuck.isEmpty()) {
            context.warn("The cover has a hole or a ragged edge at "
                    + stuck.get(0).patch().describe()
                    + ". Marks may be missing there, and the measures are those of the part that is covered.");
            Map<Event, Chart> reasons = new LinkedHashMap<>();
            stuck.forEach(chart -> reasons.putIfAbsent(whyStuck(chart.patch()), chart));
            reasons.forEach((end, chart) -> end(chart, end));
        }
    }

    private static Event whyStuck(Patch patch) {
        return IntStream.range(0, patch.dimension())
                .mapToObj(patch::tangent)
                .flatMap(tangent -> Stream.of(tangent, Vectors.times(-1, tangent)))
                .flatMap(tangent -> patch.problem().explainStall(patch.centre(), tangent).stream())
                .findFirst()
                .orElse(Event.end(EndReason.NO_CONVERGENCE)
                        .with(
                                Event.NOTE,
                                "the manifold may be singular here, or the equations undefined or not smooth"));
    }

    private void end(Chart chart, Event end) {
        reporter.located(chart.patch(), List.of(), end);
    }

    void accuracy() {
        warn(chart -> !chart.point().spectrum().trusted(), "Stability is unknown");
        warn(
                chart -> chart.patch().problem().meshError(chart.patch().centre()) > LARGEST_MESH_ERROR,
                "The mesh misses the tolerance");
    }

    private void warn(Predicate<Chart> test, String what) {
        List<Chart> charts = atlas.charts().stream().filter(test).toList();
        if (!charts.isEmpty()) {
            context.warn(
                    what + " at " + charts.size() + " of the " + atlas.charts().size() + " charts, first at "
                            + charts.get(0).patch().describe() + ".");
        }
    }
}
