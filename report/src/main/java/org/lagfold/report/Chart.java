package org.lagfold.report;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.analysis.Plot;
import org.lagfold.api.report.DataTable;
import org.lagfold.api.report.Digits;

/** Draws the plots that an analysis asks for. Those that run along time or a parameter are wide, the others half so. */
final class Chart {
    private static final String COLOUR = "#0072b2";
    private static final int WIDE = 960;
    private static final int NARROW = 470;

    /** A logarithmic plot ends where its curve stays this many decades below the peak. */
    private static final double DECADES = 7;

    private final Plot plot;
    private final Markup out;
    private final double[] x;
    private final double[] y;
    private final double[] by;

    private Chart(Plot plot, DataTable table, Markup out) {
        this.plot = plot;
        this.out = out;
        x = table.column(plot.x());
        y = plot.kind() == Plot.Kind.LOG_LINES ? decades(table.column(plot.y())) : table.column(plot.y());
        by = plot.by().map(table::column).orElse(new double[x.length]);
    }

    static void draw(Plot plot, DataTable table, Markup out) {
        Chart chart = new Chart(plot, table, out);
        if (chart.shown().findAny().isPresent()) {
            chart.draw();
        }
    }

    private static double[] decades(double[] values) {
        double[] logs = DoubleStream.of(values).map(Math::log10).toArray();
        double peak = DoubleStream.of(logs).max().orElse(0);
        int last = IntStream.range(0, logs.length)
                .filter(k -> logs[k] > peak - DECADES)
                .max()
                .orElse(0);
        Arrays.setAll(logs, k -> k > 1.1 * last + 10 ? Double.NaN : Math.max(logs[k], peak - 2 * DECADES));
        return logs;
    }

    private boolean isShown(int k) {
        return Double.isFinite(x[k]) && Double.isFinite(y[k]);
    }

    private IntStream shown() {
        return IntStream.range(0, x.length).filter(this::isShown);
    }

    private void draw() {
        boolean map = plot.kind() == Plot.Kind.MAP;
        boolean wide = !map && (plot.x().equals("t") || plot.x().startsWith("parameters."));
        int height = plot.x().equals("t") ? 260 : 420;
        Axis xAxis = map
                ? Raster.axis(x)
                : Axis.around(shown().mapToDouble(k -> x[k]).summaryStatistics(), 0);
        Axis yAxis = map
                ? Raster.axis(y)
                : Axis.around(shown().mapToDouble(k -> y[k]).summaryStatistics(), 0);
        List<Axis.Tick> ticks = plot.kind() == Plot.Kind.LOG_LINES ? powers(yAxis) : yAxis.ticks(height / 45);
        Frame frame = new Frame(wide ? WIDE : NARROW, height, xAxis, yAxis, ticks);
        out.open("figure", "class", wide ? "wide" : "narrow");
        frame.open(label(plot.x()), label(plot.y()), out);
        if (map) {
            Raster raster = new Raster(x, y, by);
            raster.draw(frame.box(), out);
            out.close();
            raster.legend(label(plot.by().orElseThrow()), out);
        } else {
            trace(frame);
            out.close();
        }
        out.leaf("figcaption", plot.caption()).close();
    }

    /** A column's name without what only keeps it apart from the other columns. */
    private static String label(String column) {
        return column.replaceFirst("^parameters\\.", "")
                .replaceFirst("^\\((\\w+)\\)$", "$1")
                .replaceFirst("^(max|power)\\.", "$1 ")
                .replaceFirst("^lyapunov\\.0$", "Lyapunov exponent");
    }

    private static List<Axis.Tick> powers(Axis axis) {
        int low = (int) Math.ceil(axis.low());
        int high = (int) Math.floor(axis.high());
        if (high <= low) {
            return axis.ticks(6).stream()
                    .map(tick -> new Axis.Tick(tick.value(), Digits.significant(Math.pow(10, tick.value()), 3)))
                    .toList();
        }
        return IntStream.rangeClosed(low, high)
                .filter(power -> power % (1 + (high - low) / 9) == 0)
                .mapToObj(power -> new Axis.Tick(power, power == 0 ? "1" : ("1e" + power).replace('-', '−')))
                .toList();
    }

    /** One path for all rows, without the points that would fall on one already drawn. */
    private void trace(Frame frame) {
        boolean dots = plot.kind() == Plot.Kind.DOTS;
        Set<String> pieces = new LinkedHashSet<>();
        StringBuilder path = new StringBuilder();
        String previous = "";
        for (int k = 0; k < x.length; k++) {
            if (isShown(k)) {
                Xy pixel = frame.pixel(new Xy(x[k], y[k]));
                String at = Math.round(10 * pixel.x()) / 10.0 + "," + Math.round(10 * pixel.y()) / 10.0;
                boolean begins = dots || k == 0 || !isShown(k - 1) || by[k] != by[k - 1];
                if (begins && (!dots || pieces.add(at))) {
                    path.append('M').append(at).append("h0");
                } else if (!begins && !at.equals(previous)) {
                    path.append('L').append(at);
                }
                previous = at;
            }
        }
        double width = !dots ? 1.2 : pieces.size() < 200 ? 6 : 2;
        out.open("g", "fill", "none", "stroke", COLOUR, "stroke-linecap", "round", "stroke-linejoin", "round");
        out.empty("path", "d", path, "stroke-width", width).close();
    }
}
