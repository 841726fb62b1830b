package org.lagfold.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lagfold.report.Diagram.Curve;
import org.lagfold.report.Diagram.Marker;

/** Draws a diagram as SVG, with its legend and caption. */
final class Figure {
    private static final int WIDTH = 960;
    private static final int HEIGHT = 500;
    private static final int FONT = 14;

    /** No font is measured, so this errs on the wide side. */
    private static final double CHARACTER = 0.58 * FONT;

    private static final double RADIUS = 4.5;
    private static final double LEADER_FROM = 12;
    private static final int MOST_LABELS = 80;
    private static final String INK = "#1c1c1c";

    private final Diagram diagram;
    private final Markup out;
    private final Axis xAxis;
    private final Axis yAxis;
    private final List<Axis.Tick> yTicks;
    private final Rectangle frame;
    private final LabelPlacer placer;

    private Figure(Diagram diagram, Markup out) {
        this.diagram = diagram;
        this.out = out;
        xAxis = Axis.around(diagram.positions().mapToDouble(Xy::x).summaryStatistics(), 0);
        yAxis = Axis.around(diagram.positions().mapToDouble(Xy::y).summaryStatistics(), diagram.noise());
        yTicks = yAxis.ticks(9);
        frame = new Rectangle(Math.max(72, 40 + widest(yTicks)), 10, WIDTH - 20, HEIGHT - 52);
        placer = new LabelPlacer(frame);
    }

    static void draw(Diagram diagram, Markup out) {
        if (diagram.positions().findAny().isPresent()) {
            new Figure(diagram, out).draw();
        }
    }

    private void draw() {
        out.open("figure");
        out.open(
                "svg",
                "viewBox",
                "0 0 " + WIDTH + " " + HEIGHT,
                "font-size",
                FONT,
                "role",
                "img",
                "aria-label",
                diagram.quantity() + " against " + diagram.parameter());
        axes();
        diagram.curves().forEach(this::curve);
        List<Marker> markers = diagram.markers();
        markers.forEach(marker -> placer.avoidMarker(Rectangle.around(pixel(marker.at()), 2 * RADIUS, 2 * RADIUS)));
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

    private void axes() {
        int intervals = (int) Math.min(12, frame.width() / (widest(xAxis.ticks(12)) + 30));
        out.open("g", "fill", INK, "text-anchor", "middle");
        for (Axis.Tick tick : xAxis.ticks(intervals)) {
            double x = pixel(new Xy(tick.value(), yAxis.low())).x();
            line(new Xy(x, frame.top()), new Xy(x, frame.bottom()), "#ececec");
            line(new Xy(x, frame.bottom()), new Xy(x, frame.bottom() + 5), INK);
            out.leaf("text", tick.label(), "x", x, "y", frame.bottom() + 21);
        }
        for (Axis.Tick tick : yTicks) {
            double y = pixel(new Xy(xAxis.low(), tick.value())).y();
            line(new Xy(frame.left(), y), new Xy(frame.right(), y), "#ececec");
            line(new Xy(frame.left() - 5, y), new Xy(frame.left(), y), INK);
            out.leaf("text", tick.label(), "x", frame.left() - 9, "y", y + 5, "text-anchor", "end");
        }
        out.open("g", "font-size", FONT + 3);
        out.leaf("text", diagram.parameter(), "x", frame.centre().x(), "y", HEIGHT - 8);
        out.leaf("text", diagram.quantity(), "x", -frame.centre().y(), "y", 18, "transform", "rotate(-90)");
        out.close().close();
        List<Xy> corners = List.of(
                new Xy(frame.left(), frame.top()),
                new Xy(frame.right(), frame.top()),
                new Xy(frame.right(), frame.bottom()),
                new Xy(frame.left(), frame.bottom()));
        out.empty("polygon", "points", points(corners), "fill", "none", "stroke", INK);
    }

    private void curve(Curve curve) {
        List<Xy> pixels = curve.points().stream().map(this::pixel).toList();
        for (int i = 1; i < pixels.size(); i++) {
            placer.avoidLine(pixels.get(i - 1), pixels.get(i));
        }
        stroke(pixels, curve.series().colour(), curve.style());
    }

    private void stroke(List<Xy> pixels, String colour, LineStyle style) {
        out.open("g", "fill", "none", "stroke-width", 2, "stroke-linecap", "round", "stroke-linejoin", "round");
        out.empty("polyline", "points", points(pixels), "stroke", colour, "stroke-dasharray", style.dashes());
        out.close();
    }

    /** Labels the bifurcations first, then the marks, and returns how many found no room. */
    private int labels() {
        List<Marker> wanted = new ArrayList<>(
                diagram.markers().stream().filter(Marker::labelled).toList());
        wanted.sort(Comparator.comparing(marker -> !marker.point().isBifurcation()));
        int placed = 0;
        for (Marker marker : wanted.subList(0, Math.min(MOST_LABELS, wanted.size()))) {
            String text = marker.point().label();
            Xy at = pixel(marker.at());
            Optional<Rectangle> place = placer.place(at, text.length() * CHARACTER + 4, FONT + 4);
            if (place.isPresent()) {
                label(text, at, place.get(), marker.series().colour());
                placed++;
            }
        }
        return wanted.size() - placed;
    }

    private void label(String text, Xy at, Rectangle box, String colour) {
        Xy corner = box.nearest(at);
        if (at.distance(corner) > LEADER_FROM) {
            line(at, corner, "#888");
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
        dot(pixel(marker.at()), marker.series().colour(), marker.point().isBifurcation());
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

    private void line(Xy from, Xy to, String colour) {
        out.empty("line", "x1", from.x(), "y1", from.y(), "x2", to.x(), "y2", to.y(), "stroke", colour);
    }

    private Xy pixel(Xy p) {
        return new Xy(
                frame.left() + xAxis.fraction(p.x()) * frame.width(),
                frame.bottom() - yAxis.fraction(p.y()) * frame.height());
    }

    private static String points(List<Xy> pixels) {
        return pixels.stream()
                .map(p -> Markup.pixels(p.x()) + "," + Markup.pixels(p.y()))
                .collect(Collectors.joining(" "));
    }

    private static double widest(List<Axis.Tick> ticks) {
        return CHARACTER
                * ticks.stream().mapToInt(tick -> tick.label().length()).max().orElse(1);
    }
}
