package org.lagfold.report;

import java.util.HexFormat;
import java.util.List;

/**
 * How a line is drawn.
 *
 * @param dots whether the points stand alone; the width is then their diameter
 */
record Pen(String colour, double width, String dashes, boolean dots) {
    static final String INK = "#1c1c1c";
    static final String GREY = "#666666";

    /** Okabe and Ito's palette, which colour-blind readers can tell apart, with Tol's wine for its pale yellow. */
    static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#882255", "#000000");

    static Pen line(String colour, double width) {
        return new Pen(colour, width, "none", false);
    }

    static Pen dots(String colour, double diameter) {
        return new Pen(colour, diameter, "none", true);
    }

    Pen dashed(LineStyle style) {
        return new Pen(colour, width, style.dashes(), dots);
    }

    /** Takes a path's data. */
    void draw(String path, Markup out) {
        out.empty("path", "d", path, "stroke", colour, "stroke-width", width, "stroke-dasharray", dashes);
    }

    /** Opens a group for what pens draw. */
    static Markup group(String name, Markup out) {
        return out.open("g", "class", name, "fill", "none", "stroke-linecap", "round", "stroke-linejoin", "round");
    }

    /** The colour a fraction of the way from one to another. */
    static int mix(int from, int to, double fraction) {
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int low = (from >> shift) & 255;
            rgb |= (int) Math.round(low + fraction * (((to >> shift) & 255) - low)) << shift;
        }
        return rgb;
    }

    static String hex(int rgb) {
        return "#" + HexFormat.of().toHexDigits(rgb).substring(2);
    }

    static int rgb(String colour) {
        return Integer.parseInt(colour.substring(1), 16);
    }
}
