package org.lagfold.report;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/** The three far faces of the unit cube, with a scene's ticks and the names of its axes. */
record Cage(Scene scene, Camera camera, Markup out) {
    private static final int INTERVALS = 6;
    private static final double GRID = 0.12;
    private static final String INK = "#1c1c1c";

    void draw() {
        double nearX = camera.eye().x() > 0 ? 1 : 0;
        double nearY = camera.eye().y() > 0 ? 1 : 0;
        double farX = 1 - nearX;
        double farY = 1 - nearY;
        axis(0, t -> List.of(new Xyz(t, nearY, 0), new Xyz(t, farY, 0), new Xyz(t, farY, 1)));
        axis(1, t -> List.of(new Xyz(nearX, t, 0), new Xyz(farX, t, 0), new Xyz(farX, t, 1)));
        // The upright axis stands at the left.
        boolean xFirst =
                camera.pixel(new Xyz(nearX, farY, 0)).x() < camera.middle().x();
        axis(2, t -> {
            Xyz one = new Xyz(nearX, farY, t);
            Xyz other = new Xyz(farX, nearY, t);
            return List.of(xFirst ? one : other, new Xyz(farX, farY, t), xFirst ? other : one);
        });
    }

    /** Takes, for each fraction of the axis, its grid line over two faces; that begins on the axis. */
    private void axis(int k, DoubleFunction<List<Xyz>> gridLine) {
        DoubleFunction<List<Xy>> pixels =
                t -> gridLine.apply(t).stream().map(camera::pixel).toList();
        Axis axis = scene.axes().get(k);
        List<Axis.Tick> ticks = axis.ticks(INTERVALS);
        DoubleStream.concat(DoubleStream.of(0, 1), ticks.stream().mapToDouble(tick -> axis.fraction(tick.value())))
                .forEach(t -> out.empty(
                        "polyline",
                        "points",
                        Frame.points(pixels.apply(t)),
                        "fill",
                        "none",
                        "stroke",
                        INK,
                        "stroke-opacity",
                        GRID));
        Frame.line(pixels.apply(0).get(0), pixels.apply(1).get(0), INK, out);
        out.open("g", "fill", INK, "text-anchor", k == 2 ? "end" : "middle");
        for (Axis.Tick tick : ticks) {
            List<Xy> line = pixels.apply(axis.fraction(tick.value()));
            Frame.line(line.get(0), before(line, 5), INK, out);
            Xy at = before(line, k == 2 ? 9 : 20);
            out.leaf("text", tick.label(), "x", at.x(), "y", at.y() + (k == 2 ? 5 : 9));
        }
        Xy top = pixels.apply(1).get(0);
        Xy at = k == 2 ? new Xy(top.x(), top.y() - 22) : before(pixels.apply(0.5), 56);
        out.leaf(
                "text",
                scene.names().get(k),
                "x",
                at.x(),
                "y",
                at.y() + (k == 2 ? 6 : 14),
                "font-size",
                Frame.FONT + 3,
                "text-anchor",
                "middle");
        out.close();
    }

    /** So many pixels before the beginning of a line. */
    private static Xy before(List<Xy> line, double distance) {
        return line.get(0).towards(line.get(1), -distance / line.get(0).distance(line.get(1)));
    }
}
