package org.lagfold.coco.atlas;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.numerics.Vectors;

/**
 * Finds the charts round a chart. The index holds the free parameters alone: they mean the same on every mesh, and no
 * symmetry moves them. A candidate is then put on the chart's own mesh and aligned by {@link ZeroProblem#embed}, and
 * counts only if it lies on the same sheet.
 */
final class Neighbours {
    private final List<FreeParameter> free;
    private final Projector projector;
    private final BoxTree<Chart> index;

    private record Candidate(Chart chart, double leastDistance) {}

    Neighbours(List<FreeParameter> free, Projector projector) {
        this.free = free;
        this.projector = projector;
        index = new BoxTree<>(free.size());
    }

    void add(Chart chart) {
        index.add(position(chart), chart);
    }

    private double[] position(Chart chart) {
        NamedValues values = chart.point().solution().parameters();
        return free.stream()
                .mapToDouble(p ->
                        (values.get(p.name()) - p.range().low()) / p.range().width())
                .toArray();
    }

    /** The cell that the charts so far leave to this one. */
    Cell cell(Chart chart) {
        Cell cell = new Cell(chart);
        chart.seen().values().forEach(known -> known.ifPresent(cell::add));
        for (Candidate candidate : candidates(chart, cell.horizon())) {
            // The horizon is a distance in the tangent space, which is a little shorter than the true one.
            if (candidate.leastDistance() > 1.1 * cell.horizon()) {
                break;
            }
            Chart other = candidate.chart();
            double[] y = chart.patch().problem().embed(other.point());
            if (isNeighbour(chart, other, y, cell)) {
                cell.add(introduce(chart, other, y));
            } else {
                chart.seen().put(other, Optional.empty());
            }
        }
        return cell;
    }

    private List<Candidate> candidates(Chart chart, double reach) {
        Patch patch = chart.patch();
        double[] halfWidths = free.stream()
                .mapToDouble(p -> {
                    int k = patch.index(p.name());
                    // The second term is for the bend, which the radius keeps small.
                    return reach
                            * (Vectors.norm(patch.slopes(k)) + 0.5 * patch.stretch(k))
                            / p.range().width();
                })
                .toArray();
        List<Candidate> found = new ArrayList<>();

        index.near(position(chart), halfWidths, other -> {
            if (other != chart && !chart.seen().containsKey(other)) {
                found.add(new Candidate(other, patch.leastDistance(other.patch())));
            }
        });
        found.sort(Comparator.comparingDouble(Candidate::leastDistance));
        return found;
    }

    /** A cell only shrinks, so a chart that does not matter now never will, and its sheet need not be found. */
    private boolean isNeighbour(Chart chart, Chart other, double[] y, Cell cell) {
        Patch patch = chart.patch();
        double[] u = patch.coordinates(y);
        if (Vectors.norm(u) > 1.1 * cell.horizon() || !(cell.heeds(u, 0) || cell.heedsOnWall(other, u))) {
            return false;
        }
        boolean known = other.seen().getOrDefault(chart, Optional.empty()).isPresent();
        return (known && patch.distance(y, patch.predict(u)) < 0.5 * Vectors.norm(u)) || projector.onSheet(patch, y);
    }

    /** Notes that another chart, which is y in this one's unknowns, is on the same sheet. */
    Chart.Sighting introduce(Chart chart, Chart other, double[] y) {
        Chart.Sighting sighting = new Chart.Sighting(other, chart.patch().coordinates(y));
        chart.seen().put(other, Optional.of(sighting));
        return sighting;
    }

    /** Where a chart is that a common neighbour vouches for. */
    Chart.Sighting sight(Chart chart, Chart other) {
        return chart.seen()
                .getOrDefault(other, Optional.empty())
                .orElseGet(() -> introduce(chart, other, chart.patch().problem().embed(other.point())));
    }
}
