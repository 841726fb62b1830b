package org.lagfold.report;

import java.util.List;
import java.util.stream.Collectors;

/** The axes of a figure, and the pixels of the positions within them. */
final class Frame {
    static final int FONT = 14;

    /** No font is measured, so this errs on the wide side. */
    static final double CHARACTER = 0.58 * FONT;

    private static final String INK = "#1c1c1c";

    private final int width;
    private final int height;
    private final Axis xAxis;
    private final Axis yAxis;
    private final List<Axis.Tick> yTicks;
    private final Rectangle box;

    Frame(int width, int height, Axis xAxis, Axis yAxis, List<Axis.Tick> yTicks) {
        this.width = width;
        this.height = height;
        this.xAxis = xAxis;
        this.yAxis = yAxis;
        this.yTicks = yTicks;
        box = new Rectangle(Math.max(72, 40 + widest(yTicks)), 10, width - 20, height - 52);
    }

    Rectangle box() {
        return box;
    }

    /** Opens the SVG element, and draws the axes with their names. */
    void open(String across, String up, Markup out) {
        out.open(
                "svg",
                "viewBox",
                "0 0 " + width + " " + height,
                "font-size",
                FONT,
                "role",
                "img",
                "aria-label",
                up + " against " + across);
        int intervals = (int) Math.min(12, box.width() / (widest(xAxis.ticks(12)) + 30));
        out.open("g", "fill", INK, "text-anchor", "middle");
        for (Axis.Tick tick : xAxis.ticks(intervals)) {
            double x = pixel(new Xy(tick.value(), yAxis.low())).x();
            line(new Xy(x, box.top()), new Xy(x, box.bottom()), "#ececec", out);
            line(new Xy(x, box.bottom()), new Xy(x, box.bottom() + 5), INK, out);
            out.leaf("text", tick.label(), "x", x, "y", box.bottom() + 21);
        }
        for (Axis.Tick tick : yTicks) {
            double y = pixel(new Xy(xAxis.low(), tick.value())).y();
            line(new Xy(box.left(), y), new Xy(box.right(), y), "#ececec", out);
            line(new Xy(box.left() - 5, y), new Xy(box.left(), y), INK, out);
            out.leaf("text", tick.label(), "x", box.left() - 9, "y", y + 5, "text-anchor", "end");
        }
        out.open("g", "font-size", FONT + 3);
        out.leaf("text", across, "x", box.centre().x(), "y", height - 8);
        out.leaf("text", up, "x", -box.centre().y(), "y", 18, "transform", "rotate(-90)");
        out.close().close();
        List<Xy> corners = List.of(
                new Xy(box.left(), box.top()),
                new Xy(box.right(), box.top()),
                new Xy(box.right(), box.bottom()),
                new Xy(box.left(), box.bottom()));
        out.empty("polygon", "points", points(corners), "fill", "none", "stroke", INK);
    }

    Xy pixel(Xy p) {
        return new Xy(
                box.left() + xAxis.fraction(p.x()) * box.width(), box.bottom() - yAxis.fraction(p.y()) * box.height());
    }

    static void line(Xy from, Xy to, String colour, Markup out) {
        out.empty("line", "x1", from.x(), "y1", from.y(), "x2", to.x(), "y2", to.y(), "stroke", colour);
    }

    static String points(List<Xy> pixels) {
        return pixels.stream()
                .map(p -> Markup.pixels(p.x()) + "," + Markup.pixels(p.y()))
                .collect(Collectors.joining(" "));
    }

    private static double widest(List<Axis.Tick> ticks) {
        return CHARACTER
                * ticks.stream().mapToInt(tick -> tick.label().length()).max().orElse(1);
    }
}
