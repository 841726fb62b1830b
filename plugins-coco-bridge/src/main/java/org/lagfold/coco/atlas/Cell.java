package org.lagfold.coco.atlas;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lagfold.numerics.Vectors;

/**
 * The part of a chart's tangent space that is inside the walls, and nearer to its centre than to any neighbour's. A
 * vertex outside the chart's ball shows where the atlas is unfinished (Henderson, 2002). The faces are plain bisectors,
 * not weighted by the radii, because each chart measures in its own scales.
 */
final class Cell {
    /** A stretch of wall is looked after by a chart on it that is within this share of the radius. */
    private static final double ATTENDED = 0.55;

    private final Chart chart;
    private final Polytope polytope;

    /** The facets are numbered through the walls, and on through the neighbours. */
    private final List<Wall> walls;

    private final List<Chart.Sighting> neighbours = new ArrayList<>();

    Cell(Chart chart) {
        this.chart = chart;
        polytope = new Polytope(chart.patch().dimension(), 1.3 * chart.radius());
        walls = chart.wallsAhead();
        for (int k = 0; k < walls.size(); k++) {
            Wall wall = walls.get(k);
            double offset = chart.standsOn().contains(wall.level()) ? 0 : wall.atCentre();
            polytope.cut(Vectors.times(-1, wall.gradient()), offset, k);
        }
    }

    void add(Chart.Sighting neighbour) {
        polytope.cut(neighbour.u(), Vectors.dot(neighbour.u(), neighbour.u()) / 2, walls.size() + neighbours.size());
        neighbours.add(neighbour);
    }

    /** The distance beyond which no chart has a say in what happens within the ball. */
    double horizon() {
        return Math.min(
                2 * chart.radius(), Math.max(2 * polytope.reach(), polytope.reach() + ATTENDED * chart.radius()));
    }

    /** Whether a chart at these coordinates would cut the cell, or come near to it. */
    boolean heeds(double[] u, double leeway) {
        return polytope.vertices().stream().anyMatch(v -> Flat.distance(v.u(), u) < Vectors.norm(v.u()) + leeway);
    }

    /** Whether that chart could look after a stretch of wall, although it may not cut the cell. */
    boolean heedsOnWall(Chart other, double[] u) {
        return !other.standsOn().isEmpty() && heeds(u, ATTENDED * chart.radius());
    }

    /** Where the next chart belongs: on a wall if one needs it, and else in the narrowest opening. */
    Optional<double[]> opening() {
        double radius = chart.radius();
        return polytope.vertices().stream()
                .filter(v -> Vectors.norm(v.u()) > radius || !attended(v))
                .min(Comparator.comparing((Polytope.Vertex v) -> -levels(v).size())
                        .thenComparingDouble(v -> Vectors.norm(v.u())))
                .map(v -> Vectors.times(Math.min(1, radius / Vectors.norm(v.u())), v.u()));
    }

    private boolean attended(Polytope.Vertex vertex) {
        List<Level> levels = levels(vertex);
        return chart.standsOn().containsAll(levels)
                || neighbours.stream()
                        .anyMatch(other -> other.chart().standsOn().containsAll(levels)
                                && Flat.distance(other.u(), vertex.u()) <= ATTENDED * chart.radius());
    }

    private List<Level> levels(Polytope.Vertex vertex) {
        return IntStream.of(vertex.facets())
                .filter(facet -> 0 <= facet && facet < walls.size())
                .mapToObj(facet -> walls.get(facet).level())
                .toList();
    }

    /** Whether a new chart there, on these walls, would all but repeat one that is known. */
    boolean crowds(double[] u, List<Level> levels) {
        double near = 0.15 * chart.radius();
        return (chart.standsOn().containsAll(levels) && Vectors.norm(u) < near)
                || neighbours.stream()
                        .anyMatch(other ->
                                other.chart().standsOn().containsAll(levels) && Flat.distance(other.u(), u) < near);
    }

    /** The neighbours that the cell shares a face with. */
    List<Chart.Sighting> adjacent() {
        return IntStream.range(0, neighbours.size())
                .filter(k -> polytope.vertices().stream().anyMatch(v -> v.touches(walls.size() + k)))
                .mapToObj(neighbours::get)
                .toList();
    }
}
