package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lagfold.api.analysis.Motion;
import org.lagfold.api.analysis.Output;
import org.lagfold.api.analysis.Plot;
import org.lagfold.api.report.DataTable;
import org.lagfold.api.report.Findings;
import org.lagfold.api.result.Value;

/** Keeps all that an analysis puts out, and fails on what the host would refuse. */
final class Recorder implements Output {
    private record Table(List<String> columns, List<DataTable.Row> rows) {}

    private final Map<String, Value> fields = new LinkedHashMap<>();
    private final Map<String, Table> tables = new LinkedHashMap<>();
    private final List<Plot> plots = new ArrayList<>();
    private Optional<Motion> motion = Optional.empty();

    @Override
    public Rows table(String name, List<String> columns, int kept) {
        assertTrue(
                name.matches("[a-z][a-z0-9-]*") && !tables.containsKey(name),
                "the name of the table '" + name + "' is taken, or no word in lower case");
        assertTrue(kept >= 0, "a negative number of rows is to be kept");
        Table table = new Table(List.copyOf(columns), new ArrayList<>());
        tables.put(name, table);
        return (values, note) -> {
            assertEquals(columns.size(), values.length, "the length of a row of '" + name + "'");
            table.rows().add(new DataTable.Row(DoubleStream.of(values).boxed().toList(), note));
        };
    }

    @Override
    public void field(String name, Value value) {
        assertFalse(
                value instanceof Value.Real real && Double.isNaN(real.value()), "'" + name + "' is NaN; leave it out");
        fields.put(name, value);
    }

    @Override
    public void plot(Plot plot) {
        Table table = tables.get(plot.table());
        assertTrue(
                table != null
                        && Stream.concat(Stream.of(plot.x(), plot.y()), plot.by().stream())
                                .allMatch(table.columns()::contains)
                        && (plot.kind() != Plot.Kind.MAP || plot.by().isPresent()),
                plot + " does not fit its table");
        plots.add(plot);
    }

    @Override
    public void motion(Motion last) {
        assertTrue(DoubleStream.of(last.last().coefficients()).allMatch(Double::isFinite), "the motion is not finite");
        motion = Optional.of(last);
    }

    @Override
    public void progress(double fraction) {
        assertTrue(0 <= fraction && fraction <= 1, "the progress is " + fraction);
    }

    /** With every row of each table. */
    Findings findings() {
        return new Findings(
                fields,
                tables.entrySet().stream()
                        .map(table -> new DataTable(
                                table.getKey(),
                                table.getValue().columns(),
                                table.getValue().rows(),
                                0))
                        .toList(),
                plots,
                motion);
    }
}
