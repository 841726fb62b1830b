package org.lagfold.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.ComputationException;
import org.lagfold.api.NamedValues;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.analysis.Output;
import org.lagfold.api.analysis.Plot;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Observable;
import org.lagfold.api.report.Digits;
import org.lagfold.api.result.Value;
import org.lagfold.api.simulation.SweepExecutor.Cell;
import org.lagfold.api.simulation.SweepExecutor.Row;

/** Writes the cells of a sweep in the order of its grid, each as soon as those before it are there. */
final class SweepTables {
    private static final String CELLS = "cells";
    private static final String DIAGRAM = "diagram";
    private static final int MOST_DOTS = 200_000;

    /** A column: a field of a cell, or an item of one that is a list. */
    private record Column(String field, int item) {
        String name() {
            return item < 0 ? field : field + "." + item;
        }

        double read(Cell cell) {
            Value value = cell.fields().get(field);
            if (value instanceof Value.Flag flag) {
                return flag.value() ? 1 : 0;
            }
            if (value instanceof Value.Reals reals && item < reals.values().size()) {
                return reals.values().get(item);
            }
            return value instanceof Value.Real real ? real.value() : Double.NaN;
        }
    }

    private final Grid grid;
    private final Analysis.Request request;
    private final Output output;
    private final List<Column> columns = new ArrayList<>();
    private final String first;
    private final Output.Rows cells;
    private final Optional<Output.Rows> diagram;
    private final Map<Integer, Row> early = new HashMap<>();
    private Map<String, Value> last = Map.of();
    private String firstNote = "";
    private int written;
    private int failed;
    private int noted;

    SweepTables(Grid grid, Protocol protocol, Analysis.Request request, int trace) {
        this.grid = grid;
        this.request = request;
        output = request.output();
        Model model = protocol.solver().model();
        first = model.variables().get(0);
        for (String group : List.of("max", "min", "mean", "final")) {
            model.variables().forEach(name -> columns.add(new Column(group + "." + name, -1)));
        }
        columns.addAll(List.of(new Column("periodic", -1), new Column("period", -1)));
        IntStream.range(0, protocol.exponents()).forEach(k -> columns.add(new Column("lyapunov", k)));
        if (protocol.spectrum().isPresent()) {
            model.variables().forEach(name -> columns.add(new Column("peaks." + name, 0)));
        }
        Optional<Observable> section = protocol.view().section();
        section.ifPresent(level -> columns.add(new Column("returnTime", -1)));
        List<String> axes =
                grid.names().stream().map(name -> "parameters." + name).toList();
        cells = output.table(
                CELLS, Trace.columns(axes, columns.stream().map(Column::name).toList()), grid.cells());
        String how = grid.carry()
                ? " Each cell starts from the end of the last, as "
                        + grid.names().get(0)
                        + (grid.lines().get(0).from() < grid.lines().get(0).to() ? " rises." : " falls.")
                : "";
        if (axes.size() == 1) {
            String y = section.isPresent() ? protocol.view().coordinates(model).get(0) : first;
            diagram = Optional.of(
                    output.table(DIAGRAM, List.of(axes.get(0), y), Math.min(MOST_DOTS, grid.cells() * trace)));
            String what = section.map(level -> y + " where " + level.name() + " falls through 0")
                    .orElse("the local maxima of " + y);
            output.plot(Plot.of(Plot.Kind.DOTS, DIAGRAM, axes.get(0), y, "The orbit diagram: " + what + "." + how));
        } else {
            diagram = Optional.empty();
        }
        plot(axes, "max-" + first, "max." + first, "The maximum of " + first + "." + how);
        if (protocol.exponents() > 0) {
            plot(axes, "lyapunov", "lyapunov.0", "The largest Lyapunov exponent." + how);
        }
    }

    private void plot(List<String> axes, String name, String column, String caption) {
        Plot plot = axes.size() == 1
                ? Plot.of(Plot.Kind.DOTS, CELLS, axes.get(0), column, caption)
                : Plot.of(Plot.Kind.MAP, CELLS, axes.get(0), axes.get(1), caption)
                        .by(column)
                        .at(request.parameters());
        output.plot(plot.named(name));
    }

    void add(Row row) {
        early.put(row.number(), row);
        for (Row next; (next = early.remove(written / grid.rowLength())) != null; ) {
            if (next.cells().size() != grid.rowLength()) {
                throw new ComputationException(
                        ComputationException.Reason.PLUGIN,
                        "the executor returned a row of the wrong length. Try another one.");
            }
            next.cells().forEach(this::add);
        }
    }

    void add(Cell cell) {
        NamedValues parameters = grid.at(written++, request.parameters());
        double[] row = DoubleStream.concat(
                        grid.names().stream().mapToDouble(parameters::get),
                        columns.stream().mapToDouble(column -> column.read(cell)))
                .toArray();
        cells.add(row, cell.note());
        diagram.ifPresent(dots -> {
            cell.trace().forEach(value -> dots.add(row[0], value));
            // A motion that comes to rest without oscillating has no maxima, but belongs in the diagram.
            if (cell.trace().isEmpty()
                    && !cell.fields().isEmpty()
                    && !cell.fields().containsKey("crossings")) {
                dots.add(row[0], new Column("final." + first, -1).read(cell));
            }
        });
        last = cell.fields();
        failed += last.isEmpty() ? 1 : 0;
        if (!cell.note().isEmpty() && noted++ == 0) {
            firstNote = grid.names().stream()
                            .map(name -> name + " = " + Digits.significant(parameters.get(name), 8))
                            .collect(Collectors.joining(", "))
                    + ": " + cell.note();
        }
        output.progress((double) written / grid.cells());
    }

    boolean isComplete() {
        return written == grid.cells();
    }

    void summarize() {
        output.field(CELLS, new Value.Count(written));
        output.field("failedCells", new Value.Count(failed));
        last.forEach((name, value) -> output.field("last." + name, value));
        if (noted > 0) {
            request.context()
                    .warn(noted + " of the " + written + " cells " + (noted == failed ? "failed" : "have a note")
                            + ", as the last column of the table says. The first is at " + firstNote);
        }
    }
}
