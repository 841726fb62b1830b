package org.lagfold.coco.atlas;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.numerics.Vectors;

/** The triangles round one chart of a surface, as sectors of its tangent plane. No two of them overlap. */
final class Star {
    private static final double TURN = 2 * Math.PI;

    /** A triangle with a wider angle is too flat for its corners to agree on its sides. */
    private static final double WIDEST = Math.PI - 0.02;

    /** The angle from one neighbour to another, against the clock. */
    record Sector(Chart.Sighting from, Chart.Sighting to) {
        double start() {
            return angle(from.u());
        }

        double width() {
            return past(angle(to.u()));
        }

        private double past(double angle) {
            double turn = angle - start();
            return turn < 0 ? turn + TURN : turn;
        }

        boolean holds(double angle) {
            return past(angle) < width();
        }

        /** Whether a place lies strictly within the triangle. */
        boolean encloses(double[] u) {
            return cross(from.u(), u) > 0
                    && cross(u, to.u()) > 0
                    && cross(Vectors.plus(to.u(), -1, from.u()), Vectors.plus(u, -1, from.u())) > 0;
        }
    }

    private final List<Chart.Sighting> adjacent;
    private final double[] outwards;
    private final List<Sector> sectors = new ArrayList<>();

    Star(Chart chart, List<Chart.Sighting> adjacent) {
        this.adjacent = adjacent.stream()
                .sorted(Comparator.comparingDouble(other -> angle(other.u())))
                .toList();
        outwards = chart.walls().stream()
                .filter(wall -> chart.standsOn().contains(wall.level()))
                .mapToDouble(wall -> angle(Vectors.times(-1, wall.gradient())))
                .toArray();
    }

    private static double angle(double[] u) {
        return Math.atan2(u[1], u[0]);
    }

    private static double cross(double[] u, double[] v) {
        return u[0] * v[1] - u[1] * v[0];
    }

    /** The sector of the triangle with these two neighbours. */
    static Sector between(Chart.Sighting a, Chart.Sighting b) {
        return cross(a.u(), b.u()) > 0 ? new Sector(a, b) : new Sector(b, a);
    }

    /** The triangles that this chart's own cell calls for: its part of the Delaunay triangulation. */
    List<Sector> wanted() {
        return IntStream.range(0, adjacent.size())
                .mapToObj(k -> new Sector(adjacent.get(k), adjacent.get((k + 1) % adjacent.size())))
                .filter(this::fits)
                .toList();
    }

    /** The spaces between the triangles so far, as far as one more triangle could fill them. */
    List<Sector> gaps() {
        return IntStream.range(0, sectors.size())
                .mapToObj(k -> new Sector(
                        sectors.get(k).to(),
                        sectors.get((k + 1) % sectors.size()).from()))
                .filter(this::fits)
                .toList();
    }

    boolean fits(Sector sector) {
        return sector.width() > 0
                && sector.width() < WIDEST
                && DoubleStream.of(outwards).noneMatch(sector::holds)
                && adjacent.stream().noneMatch(other -> sector.encloses(other.u()))
                && sectors.stream().noneMatch(other -> other.holds(sector.start()) || sector.holds(other.start()));
    }

    List<Sector> sectors() {
        return sectors;
    }

    void add(Sector sector) {
        sectors.add(sector);
        sectors.sort(Comparator.comparingDouble(Sector::start));
    }

    /** Whether the triangles go all the way round, or on a wall form one fan. */
    boolean isWhole() {
        long breaks = IntStream.range(0, sectors.size())
                .filter(k -> sectors.get(k).to().chart()
                        != sectors.get((k + 1) % sectors.size()).from().chart())
                .count();
        return !sectors.isEmpty() && breaks == (outwards.length == 0 ? 0 : 1);
    }
}
