package org.lagfold.report;

import java.util.Arrays;
import java.util.List;

/** The scale of a map, at the right of its frame. */
final class ColourBar {
    /** With its ticks and its name. */
    static final int WIDTH = 116;

    private ColourBar() {}

    static void draw(Raster map, Rectangle frame, Markup out) {
        Rectangle bar = new Rectangle(frame.right() + 16, frame.top(), frame.right() + 30, frame.bottom());
        byte[][] levels = new byte[Raster.LEVELS + 1][];
        Arrays.setAll(levels, row -> new byte[] {(byte) (Raster.LEVELS - row)});
        out.open("g", "class", "scale");
        out.empty(
                "image",
                "x",
                bar.left(),
                "y",
                bar.top(),
                "width",
                bar.width(),
                "height",
                bar.height(),
                "preserveAspectRatio",
                "none",
                "href",
                Png.url(levels, map.palette()));
        StringBuilder lines = new StringBuilder(Paths.line(bar.outline()));
        for (Axis.Tick tick : map.ticks()) {
            double y = bar.bottom() - map.fraction(tick.value()) * bar.height();
            lines.append(Paths.line(List.of(new Xy(bar.right(), y), new Xy(bar.right() + 4, y))));
            out.leaf("text", tick.label(), "x", bar.right() + 7, "y", y + 5);
        }
        out.empty("path", "d", lines, "fill", "none", "stroke", Pen.INK, "stroke-width", 0.8);
        Lettering.group(out)
                .open("text", "x", -bar.centre().y(), "y", frame.right() + WIDTH - 10, "transform", "rotate(-90)");
        Lettering.write(map.name(), out).close().close().close();
    }
}
