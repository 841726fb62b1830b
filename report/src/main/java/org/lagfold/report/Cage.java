package org.lagfold.report;

import java.util.List;
import java.util.function.DoubleFunction;

/** The three far faces of the unit cube, with a scene's ticks and the names of its axes. */
record Cage(Scene scene, Camera camera, Markup out) {
    static final int INTERVALS = 6;

    void draw() {
        out.open("g", "class", "axes");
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
        out.close();
    }

    /** Takes, for each fraction of the axis, its grid line over two faces; that begins on the axis. */
    private void axis(int k, DoubleFunction<List<Xyz>> gridLine) {
        DoubleFunction<List<Xy>> pixels =
                t -> gridLine.apply(t).stream().map(camera::pixel).toList();
        Axis axis = scene.axes().get(k);
        StringBuilder grid = new StringBuilder(Paths.line(pixels.apply(0))).append(Paths.line(pixels.apply(1)));
        StringBuilder ink = new StringBuilder(
                Paths.line(List.of(pixels.apply(0).get(0), pixels.apply(1).get(0))));
        for (Axis.Tick tick : axis.ticks(INTERVALS)) {
            List<Xy> line = pixels.apply(axis.fraction(tick.value()));
            grid.append(Paths.line(line));
            ink.append(Paths.line(List.of(line.get(0), before(line, 5))));
            Xy at = before(line, k == 2 ? 9 : 22);
            out.leaf(
                    "text",
                    tick.label(),
                    "x",
                    at.x(),
                    "y",
                    at.y() + (k == 2 ? 3 : 8),
                    "text-anchor",
                    k == 2 ? "end" : "middle");
        }
        out.empty("path", "d", grid, "fill", "none", "stroke", "#e2e2e2");
        out.empty("path", "d", ink, "fill", "none", "stroke", Pen.INK);
        Xy top = pixels.apply(1).get(0);
        Xy at = k == 2 ? new Xy(top.x() - 24, top.y() - 38) : before(pixels.apply(0.5), 76);
        Lettering.group(out).open("text", "x", at.x(), "y", at.y() + 16);
        Lettering.write(scene.names().get(k), out).close().close();
    }

    /** So many pixels before the beginning of a line. */
    private static Xy before(List<Xy> line, double distance) {
        return line.get(0).towards(line.get(1), -distance / line.get(0).distance(line.get(1)));
    }
}
