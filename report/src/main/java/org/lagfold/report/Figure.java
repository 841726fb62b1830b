package org.lagfold.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lagfold.report.Diagram.Curve;
import org.lagfold.report.Diagram.Marker;

/** Draws a diagram as SVG, with its legend and caption. */
final class Figure {
    private static final int WIDTH = 960;
    private static final int HEIGHT = 500;
    private static final double RADIUS = 4.5;
    private static final double LEADER_FROM = 12;
    private static final int MOST_LABELS = 80;

    private final Diagram diagram;
    private final Markup out;
    private final Frame frame;
    private final LabelPlacer placer;

    private Figure(Diagram diagram, Markup out) {
        this.diagram = diagram;
        this.out = out;
        Axis xAxis = Axis.around(diagram.positions().mapToDouble(Xy::x).summaryStatistics(), 0);
        Axis yAxis = Axis.around(diagram.positions().mapToDouble(Xy::y).summaryStatistics(), diagram.noise());
        frame = new Frame(WIDTH, HEIGHT, xAxis, yAxis, yAxis.ticks(9));
        placer = new LabelPlacer(frame.box());
    }

    static void draw(Diagram diagram, Markup out) {
        if (diagram.positions().findAny().isPresent()) {
            new Figure(diagram, out).draw();
        }
    }

    private void draw() {
        out.open("figure");
        frame.open(diagram.parameter(), diagram.quantity(), out);
        diagram.curves().forEach(this::curve);
        List<Marker> markers = diagram.markers();
        markers.forEach(
                marker -> placer.avoidMarker(Rectangle.around(frame.pixel(marker.at()), 2 * RADIUS, 2 * RADIUS)));
        int unlabelled = labels();
        markers.forEach(this::marker);
        out.close();
        legend();
        String crowded = " There is no room for " + unlabelled + " of the labels; point at a marker to see its name.";
        String caption = (diagram.caption() + (unlabelled > 0 ? crowded : "")).strip();
        if (!caption.isEmpty()) {
            out.leaf("figcaption", caption);
        }
        out.close();
    }

    private void curve(Curve curve) {
        List<Xy> pixels =
                new ArrayList<>(curve.points().stream().map(frame::pixel).toList());
        // Mirror images can lie on top of each other, and drawn in opposite directions their dashes would fill the
        // gaps.
        if (pixels.get(0).x() > pixels.get(pixels.size() - 1).x()) {
            Collections.reverse(pixels);
        }
        for (int i = 1; i < pixels.size(); i++) {
            placer.avoidLine(pixels.get(i - 1), pixels.get(i));
        }
        stroke(pixels, curve.series().colour(), curve.style());
    }

    private void stroke(List<Xy> pixels, String colour, LineStyle style) {
        out.open("g", "fill", "none", "stroke-width", 2, "stroke-linecap", "round", "stroke-linejoin", "round");
        out.empty("polyline", "points", Frame.points(pixels), "stroke", colour, "stroke-dasharray", style.dashes());
        out.close();
    }

    /** Labels the bifurcations first, then the marks, and returns how many found no room. */
    private int labels() {
        List<Marker> wanted = new ArrayList<>(
                diagram.markers().stream().filter(Marker::labelled).toList());
        wanted.sort(Comparator.comparing(marker -> !marker.point().isBifurcation()));
        int placed = 0;
        for (Marker marker : wanted.subList(0, Math.min(MOST_LABELS, wanted.size()))) {
            if (label(marker.text(), frame.pixel(marker.at()), marker.series().colour(), placer, out)) {
                placed++;
            }
        }
        return wanted.size() - placed;
    }

    /** Writes a label next to a pixel, and returns whether there was room. */
    static boolean label(String text, Xy at, String colour, LabelPlacer placer, Markup out) {
        Optional<Rectangle> place = placer.place(at, text.length() * Frame.CHARACTER + 4, Frame.FONT + 4);
        place.ifPresent(box -> label(text, at, box, colour, out));
        return place.isPresent();
    }

    private static void label(String text, Xy at, Rectangle box, String colour, Markup out) {
        Xy corner = box.nearest(at);
        if (at.distance(corner) > LEADER_FROM) {
            Frame.line(at, corner, "#888", out);
        }
        // The text is narrower than its box, so it keeps to the side that faces its point.
        String anchor = at.x() <= box.left() ? "start" : at.x() >= box.right() ? "end" : "middle";
        double x = anchor.equals("middle") ? box.centre().x() : corner.x() + (anchor.equals("start") ? 2 : -2);
        out.open("g", "class", "label", "fill", colour, "stroke", "#fff", "stroke-width", 3, "paint-order", "stroke");
        out.leaf("text", text, "x", x, "y", box.bottom() - 5, "text-anchor", anchor);
        out.close();
    }

    private void marker(Marker marker) {
        out.open("g").leaf("title", marker.tooltip(diagram.parameter()));
        dot(frame.pixel(marker.at()), marker.series().colour(), marker.point().isBifurcation());
        out.close();
    }

    private void dot(Xy at, String colour, boolean filled) {
        out.open("g", "fill", filled ? colour : "#fff", "stroke", filled ? "#fff" : colour, "stroke-width", 1.5);
        out.empty("circle", "cx", at.x(), "cy", at.y(), "r", filled ? RADIUS + 0.5 : RADIUS - 1);
        out.close();
    }

    private void legend() {
        List<Xy> sample = List.of(new Xy(2, 6), new Xy(32, 6));
        out.open("ul", "class", "legend");
        Stream.concat(
                        diagram.curves().stream().map(Curve::series),
                        diagram.markers().stream().map(Marker::series))
                .distinct()
                .forEach(series -> key(
                        series.legend(),
                        14,
                        () -> out.empty("rect", "width", 14, "height", 12, "fill", series.colour())));
        diagram.curves().stream()
                .map(Curve::style)
                .distinct()
                .sorted()
                .forEach(style -> key(style.meaning(), 34, () -> stroke(sample, "#666", style)));
        diagram.markers().stream()
                .map(marker -> marker.point().isBifurcation())
                .distinct()
                .sorted(Comparator.reverseOrder())
                .forEach(filled -> key(filled ? "bifurcation" : "mark", 12, () -> dot(new Xy(6, 6), "#666", filled)));
        out.close();
    }

    private void key(String meaning, int width, Runnable symbol) {
        out.open("li").open("svg", "width", width, "height", 12);
        symbol.run();
        out.close().text(meaning).close();
    }
}
