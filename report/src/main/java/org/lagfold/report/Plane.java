package org.lagfold.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/**
 * A figure with two axes.
 *
 * @param choices what else a reader may put on the axes
 * @param shading closed outlines, of which an odd number surround a shaded position
 */
record Plane(
        String name,
        String caption,
        Format format,
        View view,
        List<Quantity> choices,
        List<Trace> traces,
        List<Marker> markers,
        List<List<Xy>> shading,
        Optional<Raster> map,
        List<Legend.Entry> legend)
        implements Figure {

    /** The size in pixels, without the legend. */
    enum Format {
        FULL(760, 520),
        STRIP(760, 250),
        HALF(440, 400);

        final int width;
        final int height;

        Format(int width, int height) {
            this.width = width;
            this.height = height;
        }
    }

    /** The quantities on the axes, and the ranges that are shown. */
    record View(Quantity across, Quantity up, Axis x, Axis y) {}

    /** The rows of a sheet from one up to, but without, another. */
    record Trace(Sheet sheet, int from, int to, Pen pen) {}

    /** A special point. It is hollow unless it is a bifurcation. */
    record Marker(Sheet sheet, int row, String text, String colour, boolean filled) {}

    /** The finite values of a quantity along some traces. */
    static DoubleSummaryStatistics values(Quantity quantity, List<Trace> traces) {
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        for (Trace trace : traces) {
            quantity.in(trace.sheet())
                    .forEach(level -> Axis.include(Arrays.copyOfRange(level, trace.from(), trace.to()), values));
        }
        return values;
    }
}
