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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lagfold.api.report.Branch;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Types;

/** A step as a table with a row for each point. Columns are named by their paths in the summary, so none collide. */
final class Csv {
    private static final String UNSTABLE = "unstable";

    /** A sign that begins no number, after any apostrophes, so that the one which is added can be told. */
    private static final Pattern FORMULA = Pattern.compile("(?!-([\\d.]+(E-?\\d+)?|Infinity)$)'*[-+=@\\t]");

    private Csv() {}

    static void write(StepResult step, OutputStream bytes) throws IOException {
        IdentityHashMap<Point, String> labels = new IdentityHashMap<>();
        step.special().forEach(special -> labels.merge(special.point(), special.label(), (a, b) -> a + " " + b));
        Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
        List<Point> points = step.points();
        Set<String> fields = new TreeSet<>();
        points.forEach(point -> fields.addAll(point.fields().keySet()));
        Set<String> columns = new LinkedHashSet<>(List.of("label"));
        if (Summary.isSurvey(step)) {
            columns.addAll(List.of("branch", "on"));
        }
        points.forEach(point -> row(point).keySet().stream()
                .filter(name -> !fields.contains(name) && !name.equals(UNSTABLE))
                .forEach(columns::add));
        columns.addAll(fields);
        if (!points.isEmpty()) {
            columns.add(UNSTABLE);
        }
        writeRow(columns, out);
        for (int k = 0; k < step.branches().size(); k++) {
            Branch branch = step.branches().get(k);
            for (Point point : branch.points()) {
                Map<String, String> row = row(point);
                row.putAll(Map.of(
                        "label",
                        labels.getOrDefault(point, ""),
                        "branch",
                        Integer.toString(k + 1),
                        "on",
                        branch.find()));
                writeRow(
                        columns.stream()
                                .map(column -> row.getOrDefault(column, ""))
                                .toList(),
                        out);
            }
        }
        out.flush();
    }

    private static Map<String, String> row(Point point) {
        Map<String, String> row = new LinkedHashMap<>();
        point.numbers().forEach((name, value) -> {
            if (name.equals("duration") && point.solution() instanceof Connection connection) {
                row.put(Types.KIND, connection.kind().key());
            }
            row.put(name, NumberOutput.toString(value, true));
        });
        point.spectrum().unstable().ifPresent(count -> row.put(UNSTABLE, Integer.toString(count)));
        return row;
    }

    static void writeRow(Collection<String> cells, Writer out) throws IOException {
        out.write(cells.stream().map(Csv::quoted).collect(Collectors.joining(",", "", "\n")));
    }

    /** A cell that reads back as its text. An apostrophe keeps a spreadsheet from taking {@code -x} for a formula. */
    static String quoted(String cell) {
        String text = FORMULA.matcher(cell).lookingAt() ? "'" + cell : cell;
        boolean plain = text.chars().noneMatch(c -> c == ',' || c == '"' || c == '\n' || c == '\r');
        return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
    }

    static String unquoted(String cell) {
        String text = cell.replaceAll("^\"|\"$", "").replace("\"\"", "\"");
        return text.startsWith("'") && FORMULA.matcher(text).lookingAt() ? text.substring(1) : text;
    }
}
