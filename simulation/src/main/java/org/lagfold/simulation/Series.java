package org.lagfold.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.analysis.Output;
import org.lagfold.api.analysis.Plot;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Observable;
import org.lagfold.api.simulation.Piece;
import org.lagfold.simulation.flow.Flow;
import org.lagfold.simulation.measure.Watcher;

/** Writes a flow's time series: the time, the variables, and what is observed or else one or two delayed values. */
final class Series implements Watcher {
    private static final int MOST_DRAWN = 3;

    /** The kept rows hold at most about this many numbers. */
    private static final int MOST_KEPT = 400_000;

    private final String table;
    private final Flow flow;
    private final View view;
    private final View.Reader reader;
    private final List<String> variables;
    private final List<String> columns = new ArrayList<>(List.of("t"));
    private final int[] added;
    private final double[] observed;
    private final double[] row;
    private final Output.Rows rows;
    private final int delayed;

    Series(String table, int kept, Flow flow, View view, Output output) {
        this.table = table;
        this.flow = flow;
        this.view = view;
        reader = view.on(flow);
        Model model = flow.problem().model();
        variables = model.variables();
        columns.addAll(variables);
        List<String> names = view.coordinates(model);
        observed = new double[names.size()];
        added = IntStream.range(0, names.size())
                .filter(k -> !columns.contains(names.get(k)))
                .toArray();
        IntStream.of(added).forEach(k -> columns.add(names.get(k)));
        int wanted = view.observed().size() >= 2 ? 0 : columns.size() == 2 ? 2 : 1;
        int count = 0;
        while (count < Math.min(wanted, model.delays().size()) && !columns.contains(delayedName(model, count))) {
            columns.add(delayedName(model, count++));
        }
        delayed = count;
        row = new double[columns.size()];
        rows = output.table(table, columns, Math.min(kept, MOST_KEPT / row.length));
    }

    private static String delayedName(Model model, int delay) {
        return model.variables().get(0) + "(" + model.delays().get(delay) + ")";
    }

    @Override
    public void watch(Piece piece, double end) {
        write(end);
    }

    /** Adds the row of a time in the last step. */
    void write(double t) {
        row[0] = t;
        flow.state(t, row, 1);
        if (added.length > 0) {
            reader.read(t, observed, 0);
        }
        for (int k = 0; k < added.length; k++) {
            row[1 + variables.size() + k] = observed[added[k]];
        }
        for (int k = 0; k < delayed; k++) {
            row[row.length - delayed + k] = flow.delayed(k + 1, t);
        }
        rows.add(row);
    }

    List<String> columns() {
        return columns;
    }

    /** The row that was written last. It is overwritten by the next. */
    double[] row() {
        return row;
    }

    /** The first variables against time, and what is observed, unless that is delayed. */
    List<Plot> courses(String caption) {
        Stream<String> seen = view.observed().stream().map(Observable::name).filter(name -> !name.contains("(t"));
        return Stream.concat(variables.stream().limit(MOST_DRAWN), seen.limit(MOST_DRAWN))
                .distinct()
                .map(name -> Plot.of(Plot.Kind.LINES, table, "t", name, caption).named(table + "-" + name))
                .toList();
    }

    /** Two observed expressions, or else the first variable at its delay or the second variable, against each other. */
    Optional<Plot> portrait(String caption) {
        List<String> axes = view.observed().size() >= 2
                ? view.coordinates(flow.problem().model())
                : delayed > 0
                        ? List.of(variables.get(0), columns.get(columns.size() - delayed))
                        : columns.subList(1, columns.size());
        return axes.size() < 2
                ? Optional.empty()
                : Optional.of(Plot.of(Plot.Kind.LINES, table, axes.get(0), axes.get(1), caption)
                        .named("portrait"));
    }

    /** Three observed expressions, or else the first variable and two of them, or else the first three columns. */
    Optional<Plot> space(String caption) {
        List<String> seen = view.observed().isEmpty()
                ? List.of()
                : view.coordinates(flow.problem().model());
        List<String> axes = Stream.of(
                        seen.size() == 2 ? variables.subList(0, 1) : List.<String>of(),
                        seen,
                        columns.subList(1, columns.size()))
                .flatMap(List::stream)
                .distinct()
                .toList();
        return axes.size() < 3
                ? Optional.empty()
                : Optional.of(Plot.of(Plot.Kind.LINES, table, axes.get(0), axes.get(1), caption)
                        .inSpace(axes.get(2))
                        .named("3d"));
    }
}
