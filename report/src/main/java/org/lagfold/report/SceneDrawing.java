package org.lagfold.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Draws a {@link Scene} as SVG. Depth is cut into slabs, and far ones are painted first, so that near ones hide them.
 * Lines fade with distance.
 */
final class SceneDrawing {
    static final int WIDTH = 760;
    private static final int HEIGHT = 620;

    private static final int LINE_SLABS = 14;
    private static final int SURFACE_SLABS = 120;
    private static final int SHADES = 40;
    private static final double FADING = 0.75;

    /** The slabs by which a line comes forward, so that the surface on which it lies does not hide it. */
    private static final int LIFT = 4;

    /** What is painted in one stroke. */
    private record Coat(Pen pen, boolean filled) {}

    private final Scene scene;
    private final Camera camera;
    private final Markup out = new Markup();
    private final List<Map<Coat, StringBuilder>> slabs = new ArrayList<>();

    private SceneDrawing(Scene scene) {
        this.scene = scene;
        camera = scene.camera();
        for (int k = 0; k < (scene.shapes().isEmpty() ? LINE_SLABS : SURFACE_SLABS); k++) {
            slabs.add(new LinkedHashMap<>());
        }
    }

    static Markup of(Scene scene) {
        return new SceneDrawing(scene).draw();
    }

    private Markup draw() {
        Legend legend = new Legend(scene.legend(), 76, WIDTH - 8, HEIGHT);
        Frame.open(WIDTH, HEIGHT + legend.height(), "a view of " + String.join(", ", scene.names()), out);
        new Cage(scene, camera, out).draw();
        scene.shapes().forEach(this::shape);
        scene.strands().forEach(this::strand);
        Pen.group("traces", out);
        slabs.forEach(slab -> slab.forEach((coat, path) -> {
            String colour = coat.pen().colour();
            // An outline in its own colour closes the hairlines that smoothing leaves between polygons.
            out.empty(
                    "path",
                    "d",
                    path,
                    "stroke",
                    colour,
                    "stroke-width",
                    coat.pen().width(),
                    "fill",
                    coat.filled() ? colour : "none");
        }));
        out.close();
        List<Marks.Mark> marks = scene.pins().stream()
                .map(pin -> new Marks.Mark(camera.pixel(pin.at()), pin.label(), Pen.INK, false))
                .toList();
        Marks.draw(
                marks,
                new LabelPlacer(Rectangle.around(camera.middle(), 1.4 * camera.size(), 1.4 * camera.size())),
                out);
        legend.draw(out);
        return out.close();
    }

    private int slab(List<Xyz> positions) {
        return Math.max(0, Math.min(slabs.size() - 1, (int) (camera.nearness(positions) * slabs.size())));
    }

    private void paint(int slab, Coat coat, String path) {
        slabs.get(slab).computeIfAbsent(coat, key -> new StringBuilder()).append(path);
    }

    private List<Xy> pixels(List<Xyz> positions) {
        return positions.stream().map(camera::pixel).toList();
    }

    private void shape(Scene.Shape shape) {
        int slab = slab(shape.corners());
        String colour = shape.tint().colour(Math.rint(SHADES * camera.brightness(shape.corners())) / SHADES);
        paint(slab, new Coat(Pen.line(colour, 0.7), true), Paths.line(pixels(shape.corners())) + "z");
    }

    private void strand(Scene.Strand strand) {
        List<Xyz> points = strand.points();
        Pen pen = strand.pen();
        boolean onSurface = !scene.shapes().isEmpty();
        int overlap = pen.dots() ? 0 : 1;
        int from = 0;
        for (int k = 1; k <= points.size(); k++) {
            int slab = slab(points.subList(from, from + 1));
            if (k == points.size() || slab(points.subList(k, k + 1)) != slab) {
                List<Xy> pixels = pixels(points.subList(from, Math.min(points.size(), k + overlap)));
                double fading = onSurface ? 0 : FADING * (1 - (slab + 0.5) / slabs.size());
                String colour = Pen.hex(Pen.mix(Pen.rgb(pen.colour()), 0xffffff, fading));
                paint(
                        Math.min(slabs.size() - 1, slab + (onSurface ? LIFT : 0)),
                        new Coat(Pen.line(colour, pen.width()), false),
                        pen.dots() ? Paths.dots(pixels) : Paths.line(pixels));
                from = k;
            }
        }
    }
}
