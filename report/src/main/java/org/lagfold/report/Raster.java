package org.lagfold.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.lagfold.api.report.Digits;

/** Values on a grid as colours. Cells without a value are grey. */
final class Raster {
    /** Light to dark, for values of one sign. */
    private static final int[] SEQUENTIAL = {0xfff7d6, 0x9fd8b4, 0x35a7c0, 0x2356a4, 0x0b1a4f};

    /** Blue through white to red, with white at 0. */
    private static final int[] DIVERGING = {0x14508c, 0x7fb3d8, 0xfafafa, 0xf09a6c, 0xa8141e};

    private static final String MISSING = "#8c8c8c";
    private static final int LEVELS = 64;

    private final double[] columns;
    private final double[] rows;
    private final double[][] cells;
    private final DoubleSummaryStatistics range;

    Raster(double[] x, double[] y, double[] values) {
        columns = distinct(x);
        rows = distinct(y);
        cells = new double[rows.length][columns.length];
        Arrays.stream(cells).forEach(row -> Arrays.fill(row, Double.NaN));
        for (int k = 0; k < values.length; k++) {
            cells[Arrays.binarySearch(rows, y[k])][Arrays.binarySearch(columns, x[k])] = values[k];
        }
        range = DoubleStream.of(values).filter(Double::isFinite).summaryStatistics();
    }

    private static double[] distinct(double[] values) {
        return DoubleStream.of(values).distinct().sorted().toArray();
    }

    /** The axis that the cells around these equally spaced values fill exactly. */
    static Axis axis(double[] values) {
        double[] all = distinct(values);
        if (all.length < 2) {
            return Axis.around(DoubleStream.of(all).summaryStatistics(), 0);
        }
        double half = (all[1] - all[0]) / 2;
        return new Axis(all[0] - half, all[all.length - 1] + half);
    }

    /** One path for each colour, with neighbours of one colour joined. */
    void draw(Rectangle box, Markup out) {
        Map<String, StringBuilder> paths = new TreeMap<>();
        for (int row = 0; row < rows.length; row++) {
            List<String> colours =
                    DoubleStream.of(cells[row]).mapToObj(this::colour).toList();
            int from = 0;
            for (int to = 1; to <= columns.length; to++) {
                if (to == columns.length || !colours.get(to).equals(colours.get(from))) {
                    paths.computeIfAbsent(colours.get(from), colour -> new StringBuilder())
                            .append("M" + from + "," + (rows.length - 1 - row) + "H" + to + "v1H" + from + "z");
                    from = to;
                }
            }
        }
        out.open(
                "svg",
                "x",
                box.left(),
                "y",
                box.top(),
                "width",
                box.width(),
                "height",
                box.height(),
                "viewBox",
                "0 0 " + columns.length + " " + rows.length,
                "preserveAspectRatio",
                "none",
                "shape-rendering",
                "crispEdges");
        paths.forEach((colour, path) -> out.empty("path", "d", path, "fill", colour));
        out.close();
    }

    private boolean diverges() {
        return range.getMin() < 0 && range.getMax() > 0;
    }

    private String colour(double value) {
        if (!Double.isFinite(value)) {
            return MISSING;
        }
        if (diverges()) {
            return shade(0.5 + 0.5 * value / (value > 0 ? range.getMax() : -range.getMin()));
        }
        return shade(
                range.getMax() > range.getMin() ? (value - range.getMin()) / (range.getMax() - range.getMin()) : 0);
    }

    private String shade(double fraction) {
        int[] stops = diverges() ? DIVERGING : SEQUENTIAL;
        double position = Math.rint(fraction * LEVELS) / LEVELS * (stops.length - 1);
        int stop = Math.min(stops.length - 2, (int) position);
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int from = (stops[stop] >> shift) & 255;
            int to = (stops[stop + 1] >> shift) & 255;
            rgb |= (int) Math.round(from + (position - stop) * (to - from)) << shift;
        }
        return String.format(Locale.ROOT, "#%06x", rgb);
    }

    void legend(String name, Markup out) {
        out.open("ul", "class", "legend");
        if (range.getCount() > 0) {
            out.open("li").text(name + ": " + Digits.significant(range.getMin(), 3) + " ");
            out.open("svg", "width", 2 * LEVELS + 2, "height", 12);
            for (int level = 0; level <= LEVELS; level++) {
                out.empty("rect", "x", 2 * level, "width", 2, "height", 12, "fill", shade((double) level / LEVELS));
            }
            out.close()
                    .text(Digits.significant(range.getMax(), 3) + (diverges() ? ", white at 0" : ""))
                    .close();
        }
        if (range.getCount() < (long) rows.length * columns.length) {
            out.open("li").open("svg", "width", 14, "height", 12);
            out.empty("rect", "width", 14, "height", 12, "fill", MISSING)
                    .close()
                    .text("no value")
                    .close();
        }
        out.close();
    }
}
