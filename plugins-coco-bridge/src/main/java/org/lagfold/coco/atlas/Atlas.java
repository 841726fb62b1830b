package org.lagfold.coco.atlas;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import org.lagfold.api.result.Point;

/**
 * Grows charts until each is surrounded by neighbours and walls. Charts are taken in the order of their making, so the
 * atlas spreads evenly. Very small ones wait until the rest is done, and then the smallest goes first: a singularity is
 * thus found out after few charts, and does not use up the budget.
 */
final class Atlas {
    /** Not a half: two such steps would land on the place that was just rejected. */
    private static final double SHRINK = 0.62;

    /** How much larger than its parent a chart may be. */
    private static final double GROWTH = 1.5;

    /** More charts than this get stuck along an edge of the equations' domain, but not at a singular point. */
    private static final int MOST_STUCK = 40;

    private final Stepper stepper;
    private final Neighbours neighbours;
    private final Sizing sizing;
    private final Reporter reporter;
    private final int budget;
    private final List<Chart> charts = new ArrayList<>();
    private final Queue<Chart> waiting = new ArrayDeque<>();
    private final Queue<Chart> small =
            new PriorityQueue<>(Comparator.comparingDouble(Chart::radius).thenComparingInt(Chart::number));
    private int stuck;

    /** Takes the most charts that may be made. */
    Atlas(Stepper stepper, Neighbours neighbours, Sizing sizing, Reporter reporter, int budget) {
        this.stepper = stepper;
        this.neighbours = neighbours;
        this.sizing = sizing;
        this.reporter = reporter;
        this.budget = budget;
    }

    List<Chart> charts() {
        return charts;
    }

    List<Chart> charts(Chart.State state) {
        return charts.stream().filter(chart -> chart.state() == state).toList();
    }

    boolean isFull() {
        return charts.size() >= budget;
    }

    void begin(Site site) {
        add(site, Optional.empty());
        grow();
    }

    /** Surrounds these charts more closely. */
    void refine(Collection<Chart> coarse) {
        coarse.forEach(this::shrink);
        grow();
    }

    private void grow() {
        while (!waiting.isEmpty() || (!small.isEmpty() && stuck < MOST_STUCK)) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            surround(waiting.isEmpty() ? small.remove() : waiting.remove());
        }
    }

    /** Closes a chart, or else puts it back with a smaller radius or fewer walls. */
    private void surround(Chart chart) {
        Cell cell = neighbours.cell(chart);
        for (Optional<double[]> opening = cell.opening(); opening.isPresent(); opening = cell.opening()) {
            if (isFull()) {
                return;
            }
            Stepper.Target target = Stepper.snapped(opening.get(), chart.wallsAhead(), chart.radius());
            Optional<Stepper.Step> step = step(chart, target)
                    .filter(made -> !cell.crowds(chart.patch().coordinates(made.y()), target.levels()));
            if (step.isEmpty()) {
                retreat(chart, target);
                return;
            }
            Chart child = add(step.get().site(), Optional.of(chart));
            cell.add(neighbours.introduce(chart, child, step.get().y()));
        }
        chart.end(Chart.State.CLOSED);
    }

    private Optional<Stepper.Step> step(Chart chart, Stepper.Target target) {
        return stepper.step(chart.patch(), chart.walls(), chart.radius(), target);
    }

    private void retreat(Chart chart, Stepper.Target target) {
        Optional<Wall> missed = target.walls().stream()
                .filter(wall ->
                        !chart.standsOn().contains(wall.level()) && stepper.avoids(chart.patch(), wall, chart.radius()))
                .findFirst();
        if (missed.isPresent()) {
            chart.ignore(missed.get().level());
            enqueue(chart);
        } else {
            shrink(chart);
        }
    }

    private void shrink(Chart chart) {
        chart.shrink(SHRINK);
        enqueue(chart);
    }

    private Chart add(Site site, Optional<Chart> parent) {
        Patch patch = site.patch();
        double radius = Math.min(
                sizing.radius(patch), GROWTH * parent.map(Chart::radius).orElse(sizing.largest()));
        Point point = reporter.ordinary(patch, parent.map(known -> known.point().spectrum()));
        Chart chart = new Chart(charts.size(), reporter.step(point), site, point, radius);
        charts.add(chart);
        neighbours.add(chart);
        enqueue(chart);
        return chart;
    }

    private void enqueue(Chart chart) {
        if (!(chart.radius() >= sizing.smallest())) {
            chart.end(Chart.State.STUCK);
            stuck++;
        } else {
            (chart.radius() < sizing.small() ? small : waiting).add(chart);
        }
    }
}
