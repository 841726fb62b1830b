package org.lagfold.report;

import java.util.List;

/** Draws special points, and as many of their labels as find room. */
final class Marks {
    private static final double RADIUS = 4;
    private static final double LEADER_FROM = 12;
    private static final int MOST_LABELS = 120;

    /** A special point at a pixel. An empty text gets no label. */
    record Mark(Xy at, String text, String colour, boolean filled) {}

    private Marks() {}

    /** The first marks are labelled first, and lie on top. */
    static void draw(List<Mark> marks, LabelPlacer placer, Markup out) {
        out.open("g", "class", "marks");
        marks.forEach(mark -> placer.avoidMarker(Rectangle.around(mark.at(), 2 * RADIUS, 2 * RADIUS)));
        marks.stream()
                .filter(mark -> !mark.text().isEmpty())
                .limit(MOST_LABELS)
                .forEach(mark -> placer.place(mark.at(), Frame.width(mark.text()) + 4, Frame.FONT + 4)
                        .ifPresent(box -> label(mark, box, out)));
        for (int k = marks.size() - 1; k >= 0; k--) {
            dot(marks.get(k).at(), marks.get(k).colour(), marks.get(k).filled(), out);
        }
        out.close();
    }

    private static void label(Mark mark, Rectangle box, Markup out) {
        Xy corner = box.nearest(mark.at());
        if (mark.at().distance(corner) > LEADER_FROM) {
            out.empty("path", "d", Paths.line(List.of(mark.at(), corner)), "stroke", "#888", "stroke-width", 0.7);
        }
        out.open(
                "g",
                "class",
                "label",
                "text-anchor",
                "middle",
                "stroke",
                "#fff",
                "stroke-width",
                3,
                "stroke-linejoin",
                "round",
                "paint-order",
                "stroke");
        out.leaf("text", mark.text(), "x", box.centre().x(), "y", box.bottom() - 4.5);
        out.close();
    }

    static void dot(Xy at, String colour, boolean filled, Markup out) {
        out.open("g", "fill", filled ? colour : "#fff", "stroke", filled ? "#fff" : colour, "stroke-width", 1.2);
        out.empty("circle", "cx", at.x(), "cy", at.y(), "r", filled ? RADIUS + 0.4 : RADIUS - 0.8)
                .close();
    }
}
