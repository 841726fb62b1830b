package org.lagfold.coco.atlas;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.result.Cover;

/**
 * Triangles between the centres of a surface's charts. Each chart proposes those of its own cell. Where four centres
 * are nearly on a circle, neighbouring charts can disagree; so triangles are taken by their number of votes, each only
 * if it overlaps none at any of its corners, and the few holes that remain are closed from their sharpest corners.
 */
final class Triangulation {
    private final List<Chart> charts;
    private final Neighbours neighbours;
    private final List<Star> stars;
    private final List<List<Chart>> faces = new ArrayList<>();

    private record Gap(Chart at, Star.Sector sector) {}

    Triangulation(List<Chart> charts, Neighbours neighbours) {
        this.charts = charts;
        this.neighbours = neighbours;
        stars = charts.stream()
                .map(chart -> new Star(chart, neighbours.cell(chart).adjacent()))
                .toList();
        Map<List<Chart>, Integer> votes = new LinkedHashMap<>();
        closed().forEach(chart ->
                star(chart).wanted().forEach(sector -> votes.merge(face(chart, sector), 1, Integer::sum)));
        votes.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .forEachOrdered(vote -> insert(vote.getKey()));
        closeHoles();
    }

    private Stream<Chart> closed() {
        return charts.stream().filter(chart -> chart.state() == Chart.State.CLOSED);
    }

    private Star star(Chart chart) {
        return stars.get(chart.number());
    }

    private static List<Chart> face(Chart chart, Star.Sector sector) {
        return Stream.of(chart, sector.from().chart(), sector.to().chart())
                .sorted(Comparator.comparingInt(Chart::number))
                .toList();
    }

    private boolean insert(List<Chart> face) {
        List<Star.Sector> sectors = IntStream.range(0, 3)
                .mapToObj(k -> Star.between(
                        neighbours.sight(face.get(k), face.get((k + 1) % 3)),
                        neighbours.sight(face.get(k), face.get((k + 2) % 3))))
                .toList();
        if (!IntStream.range(0, 3).allMatch(k -> star(face.get(k)).fits(sectors.get(k)))) {
            return false;
        }
        IntStream.range(0, 3).forEach(k -> star(face.get(k)).add(sectors.get(k)));
        faces.add(face);
        return true;
    }

    private void closeHoles() {
        for (boolean progress = true; progress; ) {
            progress = false;
            List<Gap> gaps = closed().flatMap(
                            chart -> star(chart).gaps().stream().map(gap -> new Gap(chart, gap)))
                    .sorted(Comparator.comparingDouble(gap -> gap.sector().width()))
                    .toList();
            for (Gap gap : gaps) {
                progress |= insert(face(gap.at(), gap.sector()));
            }
        }
    }

    /** The closed charts at which the triangles leave a hole, or end anywhere but along a wall. */
    List<Chart> flaws() {
        Map<Integer, Chart> byPosition = charts.stream().collect(Collectors.toMap(Chart::position, chart -> chart));
        Set<Chart> loose = new HashSet<>();
        for (Cover.Edge edge :
                new Cover(2, faces.stream().map(Triangulation::triangle).toList(), 0, List.of()).boundaryEdges()) {
            Chart low = Objects.requireNonNull(byPosition.get(edge.low()));
            Chart high = Objects.requireNonNull(byPosition.get(edge.high()));
            if (Collections.disjoint(low.standsOn(), high.standsOn())) {
                loose.addAll(List.of(low, high));
            }
        }
        return closed().filter(chart -> loose.contains(chart) || !star(chart).isWhole())
                .toList();
    }

    private static Cover.Triangle triangle(List<Chart> face) {
        return new Cover.Triangle(
                face.get(0).position(), face.get(1).position(), face.get(2).position());
    }

    List<Cover.Triangle> triangles() {
        return Orientation.alike(faces.stream().map(Triangulation::triangle).toList());
    }

    /**
     * Each triangle is measured in scaled units, where it is well shaped, and converted by the tangent planes at its
     * corners. Flat triangles in the user's units would stand across a narrow curved strip like the folds of Schwarz's
     * lantern, and add up to many times its area.
     */
    double area() {
        return charts.stream()
                .mapToDouble(chart -> Lengths.areaElement(chart.patch())
                        * star(chart).sectors().stream()
                                .mapToDouble(sector -> chart.patch()
                                        .triangleArea(
                                                sector.from().u(), sector.to().u()))
                                .sum()
                        / 3)
                .sum();
    }
}
