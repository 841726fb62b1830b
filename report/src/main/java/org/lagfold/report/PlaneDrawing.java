package org.lagfold.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Draws a {@link Plane} as SVG. The page's script knows its groups by their classes. */
final class PlaneDrawing {
    private final Plane plane;
    private final Frame frame;
    private final LabelPlacer placer;
    private final Markup out = new Markup();

    private PlaneDrawing(Plane plane) {
        this.plane = plane;
        frame = Frame.of(plane);
        placer = new LabelPlacer(frame.box());
    }

    static Markup of(Plane plane) {
        return new PlaneDrawing(plane).draw();
    }

    private Markup draw() {
        Rectangle box = frame.box();
        Plane.Format format = plane.format();
        Legend legend = new Legend(plane.legend(), box.left(), format.width - 8, format.height);
        String description =
                plane.view().up().name() + " against " + plane.view().across().name();
        Frame.open(format.width, format.height + legend.height(), description, out);
        // An inner svg element clips without an id, which the figures of one page would have to keep apart.
        out.open(
                "svg",
                "class",
                "window",
                "x",
                box.left(),
                "y",
                box.top(),
                "width",
                box.width(),
                "height",
                box.height(),
                "viewBox",
                box.left() + " " + box.top() + " " + box.width() + " " + box.height());
        ground();
        traces();
        out.close();
        frame.draw(out);
        plane.map().ifPresent(map -> ColourBar.draw(map, box, out));
        Marks.draw(marks(), placer, out);
        legend.draw(out);
        return out.close();
    }

    private void ground() {
        out.open("g", "class", "ground");
        plane.map().ifPresent(map -> {
            Xy corner = frame.pixel(map.x().low(), map.y().high());
            Xy opposite = frame.pixel(map.x().high(), map.y().low());
            out.empty(
                    "image",
                    "x",
                    corner.x(),
                    "y",
                    corner.y(),
                    "width",
                    opposite.x() - corner.x(),
                    "height",
                    opposite.y() - corner.y(),
                    "preserveAspectRatio",
                    "none",
                    "style",
                    "image-rendering:pixelated",
                    "href",
                    map.image());
        });
        out.close().open("g", "class", "shading", "fill", StableRegion.COLOUR, "fill-rule", "evenodd");
        if (!plane.shading().isEmpty()) {
            StringBuilder path = new StringBuilder();
            for (List<Xy> outline : plane.shading()) {
                path.append(Paths.line(outline.stream()
                                .map(p -> frame.pixel(p.x(), p.y()))
                                .toList()))
                        .append('z');
            }
            out.empty("path", "d", path);
        }
        out.close();
    }

    private void traces() {
        Map<Pen, StringBuilder> paths = new LinkedHashMap<>();
        for (Plane.Trace trace : plane.traces()) {
            for (List<Xy> pixels : pixels(trace.sheet(), trace.from(), trace.to())) {
                // Mirror images can coincide, and in opposite directions their dashes would fill each other's gaps.
                if (pixels.get(0).x() > pixels.get(pixels.size() - 1).x()) {
                    Collections.reverse(pixels);
                }
                for (int k = 1; k < pixels.size() && !plane.markers().isEmpty(); k++) {
                    placer.avoidLine(pixels.get(k - 1), pixels.get(k));
                }
                paths.computeIfAbsent(trace.pen(), pen -> new StringBuilder())
                        .append(trace.pen().dots() ? Paths.dots(pixels) : Paths.line(visible(pixels)));
            }
        }
        Pen.group("traces", out);
        if (plane.map().isPresent()) {
            paths.forEach((pen, path) -> Pen.line("#ffffff", pen.width() + 1.6).draw(path.toString(), out));
        }
        paths.forEach((pen, path) -> pen.draw(path.toString(), out));
        out.close();
    }

    /** Breaks a line where it runs outside the frame. */
    private List<Xy> visible(List<Xy> pixels) {
        Rectangle box = frame.box();
        List<Xy> visible = new ArrayList<>(pixels);
        for (int k = 0; k < pixels.size(); k++) {
            int before = box.sidesBeyond(pixels.get(Math.max(0, k - 1)));
            int after = box.sidesBeyond(pixels.get(Math.min(pixels.size() - 1, k + 1)));
            if ((before & box.sidesBeyond(pixels.get(k)) & after) != 0) {
                visible.set(k, new Xy(Double.NaN, Double.NaN));
            }
        }
        return visible;
    }

    /** Those of some rows, once for each level at which they are drawn. */
    private List<List<Xy>> pixels(Sheet sheet, int from, int to) {
        List<List<Xy>> levels = new ArrayList<>();
        for (double[] x : plane.view().across().in(sheet)) {
            for (double[] y : plane.view().up().in(sheet)) {
                List<Xy> pixels = new ArrayList<>(to - from);
                for (int row = from; row < to; row++) {
                    pixels.add(frame.pixel(x[row], y[row]));
                }
                levels.add(pixels);
            }
        }
        return levels;
    }

    /** An orbit is labelled at its maximum. */
    private List<Marks.Mark> marks() {
        List<Marks.Mark> marks = new ArrayList<>();
        for (Plane.Marker marker : plane.markers()) {
            String text = marker.text();
            for (List<Xy> level : pixels(marker.sheet(), marker.row(), marker.row() + 1)) {
                Xy at = level.get(0);
                if (at.distance(frame.box().nearest(at)) < 1) {
                    marks.add(new Marks.Mark(at, text, marker.colour(), marker.filled()));
                }
                text = "";
            }
        }
        return marks;
    }
}
