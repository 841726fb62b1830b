package org.lagfold.study.store;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Types;

/** A step as a table with a row for each point. Columns are named by their paths in the summary, so none collide. */
final class Csv {
    private Csv() {}

    static void write(StepResult step, OutputStream bytes) throws IOException {
        IdentityHashMap<Point, String> labels = new IdentityHashMap<>();
        step.special().forEach(special -> labels.merge(special.point(), special.label(), (a, b) -> a + " " + b));
        Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
        List<Point> points = step.points();
        Set<String> fields = new TreeSet<>();
        points.forEach(point -> fields.addAll(point.fields().keySet()));
        writeRow(
                points.isEmpty()
                        ? List.of("label")
                        : row(points.get(0), "", fields).keySet(),
                out);
        for (Point point : points) {
            writeRow(row(point, labels.getOrDefault(point, ""), fields).values(), out);
        }
        out.flush();
    }

    private static Map<String, String> row(Point point, String label, Set<String> fields) {
        Map<String, String> row = new LinkedHashMap<>();
        row.put("label", label);
        point.numbers().forEach((name, value) -> {
            if (name.equals("duration") && point.solution() instanceof Connection connection) {
                row.put(Types.KIND, connection.kind().key());
            }
            if (!fields.contains(name)) {
                row.put(name, NumberOutput.toString(value, true));
            }
        });
        for (String name : fields) {
            Double value = point.fields().get(name);
            row.put(name, value == null ? "" : NumberOutput.toString(value, true));
        }
        OptionalInt unstable = point.spectrum().unstable();
        row.put("unstable", unstable.isPresent() ? Integer.toString(unstable.getAsInt()) : "");
        return row;
    }

    static void writeRow(Collection<String> cells, Writer out) throws IOException {
        out.write(cells.stream().map(Csv::quoted).collect(Collectors.joining(",", "", "\n")));
    }

    static String quoted(String cell) {
        boolean plain = cell.chars().noneMatch(c -> c == ',' || c == '"' || c == '\n' || c == '\r');
        return plain ? cell : '"' + cell.replace("\"", "\"\"") + '"';
    }
}
