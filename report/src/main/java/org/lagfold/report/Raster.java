package org.lagfold.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lagfold.api.report.Digits;

/** Values on a grid as colours. Cells without a value have a colour that no scale has. */
final class Raster {
    static final int MISSING = 0xe6c8f0;
    static final int LEVELS = 128;

    /** Light to dark. */
    private static final int[] SEQUENTIAL = {0xfff7d6, 0x9fd8b4, 0x35a7c0, 0x2356a4, 0x0b1a4f};

    /** Blue through white to red, with white at 0. */
    private static final int[] DIVERGING = {0x14508c, 0x7fb3d8, 0xfafafa, 0xf09a6c, 0xa8141e};

    /** Under curves, whose colours must stand out. */
    private static final int[] GREYS = {0xffffff, 0xababab, 0x484848};

    private static final int[] GREY_TO_RED = {0x606060, 0xb4b4b4, 0xffffff, 0xf09a6c, 0xa8141e};

    /** Values of one sign that are this much smaller than those of the other are taken for noise. */
    private static final double NOISE = 1e-6;

    /** Some viewers blur a picture that they enlarge, so it has about this many pixels a side already. */
    private static final int SIDE = 400;

    private final String name;
    private final boolean underCurves;
    private final double[] columns;
    private final double[] rows;
    private final double[] cells;
    private final DoubleSummaryStatistics range;

    Raster(String name, double[] x, double[] y, double[] values, boolean underCurves) {
        this.name = name;
        this.underCurves = underCurves;
        columns = DoubleStream.of(x).distinct().sorted().toArray();
        rows = DoubleStream.of(y).distinct().sorted().toArray();
        cells = new double[rows.length * columns.length];
        Arrays.fill(cells, Double.NaN);
        for (int k = 0; k < values.length; k++) {
            cells[Arrays.binarySearch(rows, y[k]) * columns.length + Arrays.binarySearch(columns, x[k])] = values[k];
        }
        range = DoubleStream.of(values).filter(Double::isFinite).summaryStatistics();
    }

    String name() {
        return name;
    }

    Axis x() {
        return axis(columns);
    }

    Axis y() {
        return axis(rows);
    }

    int columns() {
        return columns.length;
    }

    /** Row by row from the bottom. */
    double[] cells() {
        return cells;
    }

    boolean hasGaps() {
        return range.getCount() < cells.length;
    }

    /** The axis that the cells around these equally spaced values fill exactly. */
    private static Axis axis(double[] all) {
        if (all.length < 2) {
            return Axis.around(DoubleStream.of(all).summaryStatistics(), 0);
        }
        double half = (all[1] - all[0]) / 2;
        return new Axis(all[0] - half, all[all.length - 1] + half);
    }

    /** As a data URL. */
    String image() {
        int wide = Math.max(1, SIDE / columns.length);
        int tall = Math.max(1, SIDE / rows.length);
        byte[][] picture = new byte[tall * rows.length][];
        for (int row = 0; row < rows.length; row++) {
            byte[] line = new byte[wide * columns.length];
            for (int k = 0; k < line.length; k++) {
                double value = cells[row * columns.length + k / wide];
                line[k] = (byte) (Double.isFinite(value) ? Math.round(LEVELS * fraction(value)) : LEVELS + 1);
            }
            Arrays.fill(picture, tall * (rows.length - 1 - row), tall * (rows.length - row), line);
        }
        return Png.url(picture, palette());
    }

    /** A colour for each level from 0 to {@link #LEVELS}, and then {@link #MISSING}. */
    int[] palette() {
        int[] stops = underCurves ? (diverges() ? GREY_TO_RED : GREYS) : (diverges() ? DIVERGING : SEQUENTIAL);
        int[] palette = new int[LEVELS + 2];
        for (int level = 0; level <= LEVELS; level++) {
            double position = (double) level / LEVELS * (stops.length - 1);
            int stop = Math.min(stops.length - 2, (int) position);
            palette[level] = Pen.mix(stops[stop], stops[stop + 1], position - stop);
        }
        palette[LEVELS + 1] = MISSING;
        return palette;
    }

    private boolean diverges() {
        return -range.getMin() > NOISE * range.getMax() && range.getMax() > -NOISE * range.getMin();
    }

    /**
     * Where a value lies on the scale of colours. Each sign has half of it, by square roots, so that a small value
     * shows its sign.
     */
    double fraction(double value) {
        if (diverges()) {
            return 0.5 + 0.5 * Math.copySign(Math.sqrt(value / (value > 0 ? range.getMax() : range.getMin())), value);
        }
        return range.getMax() > range.getMin() ? (value - range.getMin()) / (range.getMax() - range.getMin()) : 0;
    }

    List<Axis.Tick> ticks() {
        if (diverges()) {
            return Stream.concat(
                            new Axis(range.getMin(), 0).ticks(4).stream(),
                            new Axis(0, range.getMax()).ticks(4).stream())
                    .distinct()
                    .toList();
        }
        if (range.getMax() > range.getMin()) {
            return new Axis(range.getMin(), range.getMax()).ticks(8);
        }
        return range.getCount() == 0
                ? List.of()
                : List.of(new Axis.Tick(range.getMin(), Digits.significant(range.getMin(), 3)));
    }
}
