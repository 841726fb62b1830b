package org.lagfold.report;

import java.util.List;

/** The axes of a figure, and the pixels of the positions within them. */
final class Frame {
    static final int FONT = 14;

    private final Plane.View view;
    private final List<Axis.Tick> yTicks;
    private final Rectangle box;

    private Frame(Plane.Format format, Plane.View view, int margin) {
        this.view = view;
        yTicks = view.up().log() ? view.y().powers() : view.y().ticks(Math.max(6, format.height / 50));
        box = new Rectangle(
                Math.max(76, Math.ceil(40 + widest(yTicks))), 12, format.width - margin, format.height - 56);
    }

    static Frame of(Plane plane) {
        return new Frame(plane.format(), plane.view(), plane.map().isPresent() ? ColourBar.WIDTH : 22);
    }

    /** Opens the root of a figure. */
    static void open(int width, int height, String description, Markup out) {
        out.open(
                "svg",
                "xmlns",
                "http://www.w3.org/2000/svg",
                "width",
                width,
                "height",
                height,
                "viewBox",
                "0 0 " + width + " " + height,
                "font-family",
                "Helvetica, Arial, 'Liberation Sans', sans-serif",
                "font-size",
                FONT,
                "fill",
                Pen.INK,
                "role",
                "img",
                "aria-label",
                description);
        out.empty("rect", "width", width, "height", height, "fill", "#fff");
    }

    /** No font is measured, so this errs on the wide side. */
    static double width(String text) {
        double ems = 0;
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            ems += "ijlft .,:()-".indexOf(c) >= 0
                    ? 0.32
                    : c == 'm' || c == 'w' || Character.isUpperCase(c) || c > 0x2e7f ? 0.8 : 0.57;
        }
        return FONT * ems;
    }

    Rectangle box() {
        return box;
    }

    void draw(Markup out) {
        StringBuilder lines = new StringBuilder(Paths.line(box.outline()));
        out.open("g", "class", "axes");
        int intervals =
                (int) Math.max(2, Math.min(10, box.width() / (widest(view.x().ticks(10)) + 16)));
        for (Axis.Tick tick : view.x().ticks(intervals)) {
            double x = pixel(tick.value(), 0).x();
            lines.append(Paths.line(List.of(new Xy(x, box.bottom()), new Xy(x, box.bottom() + 5))));
            out.leaf("text", tick.label(), "x", x, "y", box.bottom() + 21, "text-anchor", "middle");
        }
        for (Axis.Tick tick : yTicks) {
            double y = pixel(0, tick.value()).y();
            lines.append(Paths.line(List.of(new Xy(box.left() - 5, y), new Xy(box.left(), y))));
            out.leaf("text", tick.label(), "x", box.left() - 9, "y", y + 5, "text-anchor", "end");
        }
        out.empty("path", "d", lines, "fill", "none", "stroke", Pen.INK).close();
        Lettering.group(out).open("text", "class", "across", "x", box.centre().x(), "y", box.bottom() + 46);
        Lettering.write(view.across().name(), out).close();
        out.open("text", "class", "up", "x", -box.centre().y(), "y", 20, "transform", "rotate(-90)");
        Lettering.write(view.up().name(), out).close().close();
    }

    Xy pixel(double x, double y) {
        return new Xy(
                box.left() + view.x().fraction(x) * box.width(),
                box.bottom() - view.y().fraction(y) * box.height());
    }

    private static double widest(List<Axis.Tick> ticks) {
        double widest = 0;
        for (Axis.Tick tick : ticks) {
            widest = Math.max(widest, width(tick.label()));
        }
        return widest;
    }
}
