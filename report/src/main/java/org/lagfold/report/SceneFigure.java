package org.lagfold.report;

import java.util.List;
import java.util.Map;

/** Draws a manifold as SVG, from two sides. Far shapes are painted first, so that near ones hide them. */
final class SceneFigure {
    private static final int WIDTH = 960;
    private static final int HEIGHT = 440;
    private static final double RADIUS = 3.5;
    private static final int MOST_LABELS = 24;
    private static final String INK = "#1c1c1c";

    private final Scene scene;
    private final Markup out;

    SceneFigure(Scene scene, Markup out) {
        this.scene = scene;
        this.out = out;
    }

    void draw() {
        out.open("figure");
        out.open(
                "svg",
                "viewBox",
                "0 0 " + WIDTH + " " + HEIGHT,
                "font-size",
                Frame.FONT - 1,
                "role",
                "img",
                "aria-label",
                "the manifold in " + String.join(", ", scene.names()));
        view(new Camera(Math.toRadians(-58), new Xy(0.27 * WIDTH, 0.47 * HEIGHT), 265));
        view(new Camera(Math.toRadians(122), new Xy(0.77 * WIDTH, 0.47 * HEIGHT), 265));
        out.close().open("ul", "class", "legend");
        scene.shapes().stream().map(Scene.Shape::tint).distinct().sorted().forEach(tint -> {
            out.open("li").open("svg", "width", 14, "height", 12);
            out.empty("rect", "width", 14, "height", 12, "fill", tint.colour(0.95));
            out.close().text(tint.meaning()).close();
        });
        out.close().leaf("figcaption", caption()).close();
    }

    private String caption() {
        return "Two views from opposite sides. Special points show through the manifold."
                + (scene.critical() ? " Stability is that of the eigenvalues besides the critical ones." : "");
    }

    private void view(Camera camera) {
        new Cage(scene, camera, out).draw();
        out.open("g", "stroke-width", 0.7, "stroke-linejoin", "round");
        scene.shapes().stream()
                .map(shape -> Map.entry(shape, camera.nearness(shape.corners())))
                .sorted(Map.Entry.comparingByValue())
                .forEachOrdered(near -> shape(near.getKey(), camera));
        out.close();
        pins(camera);
    }

    private void shape(Scene.Shape shape, Camera camera) {
        List<Xy> pixels = shape.corners().stream().map(camera::pixel).toList();
        if (pixels.size() == 1) {
            Xy at = pixels.get(0);
            out.empty(
                    "circle",
                    "cx",
                    at.x(),
                    "cy",
                    at.y(),
                    "r",
                    2,
                    "fill",
                    shape.tint().colour(1));
            return;
        }
        // An outline in its own colour closes the hairlines that smoothing leaves between polygons.
        String colour = shape.tint().colour(camera.brightness(shape.corners()));
        out.empty("polygon", "points", Frame.points(pixels), "fill", colour, "stroke", colour);
        for (List<Xyz> stretch : shape.rim()) {
            String ends = Frame.points(stretch.stream().map(camera::pixel).toList());
            out.empty("polyline", "points", ends, "stroke", INK, "stroke-width", 1.6, "stroke-linecap", "round");
        }
    }

    private void pins(Camera camera) {
        LabelPlacer placer =
                new LabelPlacer(Rectangle.around(camera.middle(), 1.4 * camera.size(), 1.4 * camera.size()));
        for (Scene.Pin pin : scene.pins()) {
            Xy at = camera.pixel(pin.at());
            placer.avoidMarker(Rectangle.around(at, 2 * RADIUS, 2 * RADIUS));
            out.open("g", "fill", "#fff", "stroke", INK, "stroke-width", 1.5).leaf("title", pin.label());
            out.empty("circle", "cx", at.x(), "cy", at.y(), "r", RADIUS).close();
        }
        scene.pins().stream()
                .limit(MOST_LABELS)
                .forEach(pin -> Figure.label(pin.label(), camera.pixel(pin.at()), INK, placer, out));
    }
}
