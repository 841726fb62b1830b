package org.lagfold.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.analysis.Plot;
import org.lagfold.api.report.DataTable;
import org.lagfold.api.report.Findings;
import org.lagfold.api.report.StepResult;

/** The figures that an analysis asks for. */
record Charts(StepResult step, Findings findings, Diagrams diagrams) {
    /** A logarithmic plot ends where its curve stays this many decades below the peak. */
    private static final double DECADES = 7;

    private static final int MOST_SWINGS = 40;
    private static final int MOST_CHOICES = 16;

    List<Figure> all() {
        Map<String, List<Plot>> groups = new LinkedHashMap<>();
        Map<String, Sheet> sheets = new HashMap<>();
        for (Plot plot : findings.plots()) {
            if (!findings.table(plot.table()).rows().isEmpty()) {
                groups.computeIfAbsent(plot.name(), name -> new ArrayList<>()).add(plot);
                sheets.computeIfAbsent(plot.table(), this::sheet);
            }
        }
        List<Figure> figures = new ArrayList<>();
        groups.forEach((name, plots) -> {
            Plot first = plots.get(0);
            List<Plane.Trace> traces = new ArrayList<>();
            for (int k = 0; k < plots.size(); k++) {
                Plot plot = plots.get(k);
                traces.addAll(traces(
                        plot,
                        Objects.requireNonNull(sheets.get(plot.table())),
                        Pen.COLOURS.get(k % Pen.COLOURS.size())));
            }
            List<Legend.Entry> legend = legend(plots);
            String whole = step.name() + "-" + name;
            if (first.kind() == Plot.Kind.MAP) {
                figures.add(map(whole, first));
            } else if (first.z().isPresent()) {
                figures.add(Scene.of(whole, first, traces, legend));
            } else {
                figures.add(plane(whole, first, traces, legend));
            }
        });
        return figures;
    }

    /** The first columns, and all that are plotted. */
    private Sheet sheet(String name) {
        DataTable table = findings.table(name);
        Set<String> wanted =
                new LinkedHashSet<>(table.columns().stream().limit(MOST_CHOICES).toList());
        for (Plot plot : findings.plots()) {
            if (plot.table().equals(name)) {
                wanted.addAll(List.of(
                        plot.x(), plot.y(), plot.z().orElse(plot.x()), plot.by().orElse(plot.x())));
            }
        }
        return new Sheet(step.name(), table, wanted);
    }

    private static List<Legend.Entry> legend(List<Plot> plots) {
        List<Legend.Entry> legend = new ArrayList<>();
        for (int k = 0; k < plots.size() && plots.size() > 1; k++) {
            Legend.Sample sample = plots.get(k).kind() == Plot.Kind.DOTS ? Legend.Sample.DOT : Legend.Sample.STROKE;
            legend.add(new Legend.Entry(
                    sample,
                    Pen.line(Pen.COLOURS.get(k % Pen.COLOURS.size()), 1.5),
                    plots.get(k).table().replace('-', ' ')));
        }
        return legend;
    }

    private List<Plane.Trace> traces(Plot plot, Sheet sheet, String colour) {
        DataTable table = findings.table(plot.table());
        int rows = table.rows().size();
        double[] clock = table.column(table.columns().get(0));
        // A run that failed within its transient is shown whole.
        int from = IntStream.range(0, rows - 1)
                .filter(row -> !(clock[row] < plot.from()))
                .findFirst()
                .orElse(0);
        if (plot.kind() == Plot.Kind.DOTS || plot.kind() == Plot.Kind.MAP) {
            return List.of(new Plane.Trace(sheet, from, rows, Pen.dots(colour, rows < 200 ? 5 : 2.4)));
        }
        Pen pen = Pen.line(colour, rows > 5000 && !plot.x().equals("t") && plot.kind() == Plot.Kind.LINES ? 0.8 : 1.3);
        double[] by = plot.by().map(table::column).orElse(new double[rows]);
        List<Plane.Trace> traces = new ArrayList<>();
        for (int row = from + 1; row <= rows; row++) {
            if (row == rows || by[row] != by[from]) {
                traces.add(new Plane.Trace(sheet, from, row, pen));
                from = row;
            }
        }
        return traces;
    }

    private static Plane plane(String name, Plot plot, List<Plane.Trace> traces, List<Legend.Entry> legend) {
        Quantity across = Quantity.of(plot.x());
        Quantity up = Quantity.of(plot.y());
        boolean time = plot.x().equals("t");
        Plane.View view = plot.kind() == Plot.Kind.LOG_LINES
                ? decades(across, up.logarithm(), traces.get(0).sheet())
                : new Plane.View(
                        across,
                        up,
                        time
                                ? lastSwings(across, up, traces.get(traces.size() - 1))
                                : Axis.around(Plane.values(across, traces), 0),
                        Axis.around(Plane.values(up, traces), 0));
        List<Quantity> choices = traces.get(0).sheet().columns().keySet().stream()
                .map(Quantity::of)
                .map(choice -> view.up().log() && !choice.equals(across) ? choice.logarithm() : choice)
                .toList();
        Plane.Format format =
                time ? Plane.Format.STRIP : plot.x().startsWith("parameters.") ? Plane.Format.FULL : Plane.Format.HALF;
        return new Plane(
                name, plot.caption(), format, view, choices, traces, List.of(), List.of(), Optional.empty(), legend);
    }

    /** The end of a time series, with no more swings about its mean than the eye can part. */
    private static Axis lastSwings(Quantity time, Quantity up, Plane.Trace trace) {
        double[] t = time.in(trace.sheet()).get(0);
        double[] y = up.in(trace.sheet()).get(0);
        double mean = Plane.values(up, List.of(trace)).getAverage();
        int first = trace.to() - 1;
        for (int swings = 0; first > trace.from() && swings < MOST_SWINGS; first--) {
            swings += y[first - 1] < mean && y[first] >= mean ? 1 : 0;
        }
        return Axis.tight(Arrays.stream(t, first, trace.to()).summaryStatistics());
    }

    private static Plane.View decades(Quantity across, Quantity up, Sheet sheet) {
        double[] x = across.in(sheet).get(0);
        double[] logs = up.in(sheet).get(0);
        double peak = DoubleStream.of(logs).filter(Double::isFinite).max().orElse(0);
        int last = IntStream.range(0, logs.length)
                .filter(k -> logs[k] > peak - DECADES)
                .max()
                .orElse(0);
        int shown = Math.min(logs.length, last + last / 10 + 10);
        DoubleSummaryStatistics y = Arrays.stream(logs, 0, shown)
                .filter(log -> log > peak - 2 * DECADES)
                .summaryStatistics();
        return new Plane.View(
                across, up, Axis.tight(Arrays.stream(x, 0, shown).summaryStatistics()), Axis.around(y, 0));
    }

    private Plane map(String name, Plot plot) {
        DataTable table = findings.table(plot.table());
        String by = plot.by().orElseThrow();
        Layers layers = diagrams.over(plot);
        Raster raster = new Raster(
                Quantity.of(by).name(),
                table.column(plot.x()),
                table.column(plot.y()),
                table.column(by),
                !layers.traces().isEmpty());
        Plane.View view = new Plane.View(Quantity.of(plot.x()), Quantity.of(plot.y()), raster.x(), raster.y());
        return new Plane(
                name,
                plot.caption(),
                Plane.Format.FULL,
                view,
                List.of(view.across(), view.up()),
                layers.traces(),
                layers.markers(),
                List.of(),
                Optional.of(raster),
                raster.hasGaps()
                        ? layers.legendWith(Legend.Entry.area(Pen.hex(Raster.MISSING), "no value"))
                        : layers.legend());
    }
}
