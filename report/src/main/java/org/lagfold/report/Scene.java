package org.lagfold.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.result.Cover;
import org.lagfold.api.result.Point;

/**
 * What the figure of a manifold shows, within the unit cube. Knows nothing of pixels.
 *
 * @param critical whether its points are bifurcations
 */
record Scene(List<String> names, List<Axis> axes, List<Shape> shapes, List<Pin> pins, boolean critical) {
    /**
     * A piece of a surface in one colour, or with a single corner a point of a manifold of higher dimension.
     *
     * @param rim the stretches of the surface's boundary, each by its two ends, to be drawn with it
     */
    record Shape(List<Xyz> corners, Tint tint, List<List<Xyz>> rim) {}

    /** A special point. */
    record Pin(String label, Xyz at) {}

    private record Corner(Xyz at, double growth) {}

    static Scene of(StepResult step, Cover cover) {
        Space space = Space.of(step);
        List<Point> points = step.points();
        List<Xyz> positions = points.stream().map(space::position).toList();
        List<Axis> axes = Stream.<ToDoubleFunction<Xyz>>of(Xyz::x, Xyz::y, Xyz::z)
                .map(part -> Axis.around(positions.stream().mapToDouble(part).summaryStatistics(), 0))
                .toList();
        Function<Point, Xyz> place = point -> {
            Xyz p = space.position(point);
            return new Xyz(
                    axes.get(0).fraction(p.x()),
                    axes.get(1).fraction(p.y()),
                    axes.get(2).fraction(p.z()));
        };
        boolean critical = step.vary().size() > cover.dimension();
        List<Corner> corners = points.stream()
                .map(point -> new Corner(place.apply(point), Tint.growth(point, critical)))
                .toList();
        List<Pin> pins = step.special().stream()
                .map(special -> new Pin(special.label(), place.apply(special.point())))
                .toList();
        return new Scene(space.names(), axes, shapes(corners, cover), pins, critical);
    }

    private static List<Shape> shapes(List<Corner> corners, Cover cover) {
        if (cover.triangles().isEmpty()) {
            return corners.stream()
                    .map(c -> new Shape(List.of(c.at), Tint.of(c.growth), List.of()))
                    .toList();
        }
        Set<Cover.Edge> boundary = new HashSet<>(cover.boundaryEdges());
        List<Shape> shapes = new ArrayList<>();
        for (Cover.Triangle triangle : cover.triangles()) {
            List<List<Xyz>> rim = triangle.edges().stream()
                    .filter(boundary::contains)
                    .map(edge -> List.of(corners.get(edge.low()).at, corners.get(edge.high()).at))
                    .toList();
            split(triangle.corners().stream().map(corners::get).toList())
                    .forEach((tint, piece) -> shapes.add(new Shape(piece, tint, rim)));
        }
        return shapes;
    }

    /** Cuts a triangle along the line on which the interpolated growth is zero. */
    private static Map<Tint, List<Xyz>> split(List<Corner> triangle) {
        if (triangle.stream().anyMatch(corner -> Double.isNaN(corner.growth))) {
            return Map.of(Tint.UNKNOWN, triangle.stream().map(Corner::at).toList());
        }
        Map<Tint, List<Xyz>> pieces = new EnumMap<>(Tint.class);
        BiConsumer<Corner, Xyz> extend =
                (side, at) -> pieces.computeIfAbsent(Tint.of(side.growth), tint -> new ArrayList<>())
                        .add(at);
        for (int k = 0; k < 3; k++) {
            Corner from = triangle.get(k);
            Corner to = triangle.get((k + 1) % 3);
            extend.accept(from, from.at);
            if (Tint.of(from.growth) != Tint.of(to.growth)) {
                Xyz crossing = from.at.towards(to.at, from.growth / (from.growth - to.growth));
                extend.accept(from, crossing);
                extend.accept(to, crossing);
            }
        }
        return pieces;
    }
}
