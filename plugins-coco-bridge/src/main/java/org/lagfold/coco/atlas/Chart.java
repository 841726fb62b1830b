package org.lagfold.coco.atlas;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.lagfold.api.result.Point;

/** A patch, and the ball in its tangent space on which the atlas relies on it. */
final class Chart {
    /** Where a chart stands in the work. */
    enum State {
        /** Some of its ball's surface is no other chart's concern yet. */
        OPEN,
        /** Neighbours and walls surround it. */
        CLOSED,
        /** No step from it succeeds, however short. */
        STUCK
    }

    /** Another chart's centre, as seen from this one. */
    record Sighting(Chart chart, double[] u) {}

    private final int number;
    private final Patch patch;
    private final Point point;
    private final int position;
    private final List<Wall> walls;
    private final Set<Level> standsOn;
    private final Set<Level> ignored = new HashSet<>();
    private final Map<Chart, Optional<Sighting>> seen = new LinkedHashMap<>();
    private double radius;
    private State state = State.OPEN;

    /**
     * Makes an open chart.
     *
     * @param number its place among the charts
     * @param position its place among all the points of the branch
     */
    Chart(int number, int position, Site site, Point point, double radius) {
        this.number = number;
        this.position = position;
        this.point = point;
        this.radius = radius;
        patch = site.patch();
        walls = site.walls();
        standsOn = site.standsOn();
    }

    int number() {
        return number;
    }

    int position() {
        return position;
    }

    Patch patch() {
        return patch;
    }

    Point point() {
        return point;
    }

    double radius() {
        return radius;
    }

    State state() {
        return state;
    }

    /** The walls that its centre lies on. */
    Set<Level> standsOn() {
        return standsOn;
    }

    List<Wall> walls() {
        return walls;
    }

    /** The walls that the tangent space runs into, and the manifold is not known to turn away from. */
    List<Wall> wallsAhead() {
        return walls.stream()
                .filter(wall -> wall.crosses() && !ignored.contains(wall.level()))
                .toList();
    }

    void ignore(Level level) {
        ignored.add(level);
        // The cell grows, so charts that did not matter may now.
        seen.values().removeIf(Optional::isEmpty);
    }

    void shrink(double factor) {
        radius *= factor;
        state = State.OPEN;
    }

    void end(State last) {
        state = last;
    }

    /** What has been found out about another chart: nothing yet, that it is no neighbour, or where it is. */
    Map<Chart, Optional<Sighting>> seen() {
        return seen;
    }
}
