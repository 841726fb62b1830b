package org.lagfold.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.analysis.Plot;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.result.Cover;
import org.lagfold.api.result.Point;

/** A figure with three axes. Its positions are fractions of them. */
record Scene(
        String name,
        String caption,
        List<String> names,
        List<Axis> axes,
        List<Shape> shapes,
        List<Strand> strands,
        List<Pin> pins,
        List<Legend.Entry> legend)
        implements Figure {
    /** A line, or some dots. */
    record Strand(List<Xyz> points, Pen pen) {}

    /** A piece of a surface in one colour. */
    record Shape(List<Xyz> corners, Tint tint) {}

    /** A special point. */
    record Pin(String label, Xyz at) {}

    private record Corner(Xyz at, double growth) {}

    /** The first view. */
    Camera camera() {
        return shapes.isEmpty()
                ? Camera.facing(strands.stream()
                        .flatMap(strand -> strand.points().stream())
                        .toList())
                : Camera.USUAL;
    }

    /** Of an analysis's plot in space. */
    static Scene of(String name, Plot plot, List<Plane.Trace> traces, List<Legend.Entry> legend) {
        List<Quantity> quantities = Stream.of(plot.x(), plot.y(), plot.z().orElseThrow())
                .map(Quantity::of)
                .toList();
        List<Axis> axes = quantities.stream()
                .map(quantity -> Axis.around(Plane.values(quantity, traces), 0))
                .toList();
        List<Strand> strands = new ArrayList<>();
        for (Plane.Trace trace : traces) {
            List<double[]> columns = quantities.stream()
                    .flatMap(quantity -> quantity.in(trace.sheet()).stream())
                    .toList();
            if (columns.size() == quantities.size()) {
                List<Xyz> points = IntStream.range(trace.from(), trace.to())
                        .mapToObj(row ->
                                within(axes, new Xyz(columns.get(0)[row], columns.get(1)[row], columns.get(2)[row])))
                        .filter(p -> Double.isFinite(p.dot(p)))
                        .toList();
                strands.add(new Strand(points, trace.pen()));
            }
        }
        List<String> names = quantities.stream().map(Quantity::name).toList();
        return new Scene(name, plot.caption(), names, axes, List.of(), strands, List.of(), legend);
    }

    private static Xyz within(List<Axis> axes, Xyz p) {
        return new Xyz(
                axes.get(0).fraction(p.x()),
                axes.get(1).fraction(p.y()),
                axes.get(2).fraction(p.z()));
    }

    /** Of a manifold: a surface by its triangles, and one of higher dimension by its points. */
    static Scene of(StepResult step, Cover cover) {
        Space space = Space.of(step);
        List<Point> points = step.points();
        List<Xyz> positions = points.stream().map(space::position).toList();
        List<Axis> axes = Stream.<ToDoubleFunction<Xyz>>of(Xyz::x, Xyz::y, Xyz::z)
                .map(part -> Axis.around(positions.stream().mapToDouble(part).summaryStatistics(), 0))
                .toList();
        Function<Point, Xyz> place = point -> within(axes, space.position(point));
        boolean critical = step.vary().size() > cover.dimension();
        List<Corner> corners = points.stream()
                .map(point -> new Corner(place.apply(point), Tint.growth(point, critical)))
                .toList();
        List<Pin> pins = step.special().stream()
                .map(special ->
                        new Pin(special.isBifurcation() ? Vocabulary.label(special) : "", place.apply(special.point())))
                .toList();
        List<Strand> strands = new ArrayList<>();
        for (Cover.Edge edge : cover.boundaryEdges()) {
            strands.add(new Strand(
                    List.of(corners.get(edge.low()).at, corners.get(edge.high()).at), Pen.line(Pen.INK, 1.4)));
        }
        List<Legend.Entry> legend = new ArrayList<>();
        for (Tint tint : Tint.values()) {
            List<Xyz> own = corners.stream()
                    .filter(c -> Tint.of(c.growth) == tint)
                    .map(Corner::at)
                    .toList();
            if (!own.isEmpty()) {
                legend.add(Legend.Entry.area(tint.colour(0.95), tint.meaning()));
                if (cover.triangles().isEmpty()) {
                    strands.add(new Strand(own, Pen.dots(tint.colour(0.85), 4)));
                }
            }
        }
        String caption = "Special points show through the manifold."
                + (critical ? " Stability is that of the eigenvalues besides the critical ones." : "");
        return new Scene(
                step.name() + "-manifold", caption, space.names(), axes, shapes(corners, cover), strands, pins, legend);
    }

    private static List<Shape> shapes(List<Corner> corners, Cover cover) {
        List<Shape> shapes = new ArrayList<>();
        for (Cover.Triangle triangle : cover.triangles()) {
            split(triangle.corners().stream().map(corners::get).toList())
                    .forEach((tint, piece) -> shapes.add(new Shape(piece, tint)));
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
