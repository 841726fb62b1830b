package org.lagfold.study.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lagfold.api.analysis.Motion;
import org.lagfold.api.analysis.Output;
import org.lagfold.api.analysis.Plot;
import org.lagfold.api.report.Findings;
import org.lagfold.api.result.Value;

/**
 * Collects what an analysis finds, as it runs or as its files replay it. Trouble with them is an
 * {@link UncheckedIOException}.
 */
public final class FindingsLog implements Closeable {
    private final String step;
    private final Map<String, Value> fields = new LinkedHashMap<>();
    private final TreeSet<String> names = new TreeSet<>();
    private final Map<String, TableLog> tables = new LinkedHashMap<>();
    private final List<Plot> plots = new ArrayList<>();
    private Optional<Motion> motion = Optional.empty();
    private Optional<ResultFolder> folder = Optional.empty();
    private Consumer<JsonObject> lines = line -> {};

    FindingsLog(String step) {
        this.step = step;
    }

    void copyTo(ResultFolder results, Consumer<JsonObject> writer) {
        folder = Optional.of(results);
        lines = writer;
    }

    public boolean hasTable(String name) {
        return tables.containsKey(name);
    }

    /** Whether its table has been begun, and has the columns that it needs. */
    public boolean fits(Plot plot) {
        TableLog table = tables.get(plot.table());
        return table != null
                && Stream.of(Optional.of(plot.x()), Optional.of(plot.y()), plot.z(), plot.by())
                        .flatMap(Optional::stream)
                        .allMatch(table.columns()::contains)
                && (plot.kind() != Plot.Kind.MAP || plot.by().isPresent());
    }

    /** Whether a field can be written beside the step's own fields and the other ones. */
    public boolean hasRoomFor(String field) {
        for (int dot = field.indexOf('.'); dot >= 0; dot = field.indexOf('.', dot + 1)) {
            if (fields.containsKey(field.substring(0, dot))) {
                return false;
            }
        }
        String next = names.ceiling(field + ".");
        return !Summary.STEP_FIELDS.contains(field.split("\\.", 2)[0])
                && (next == null || !next.startsWith(field + "."));
    }

    private String fileName(String table) {
        return step + (tables.isEmpty() ? "" : "." + table) + ResultFolder.CSV;
    }

    public Output.Rows table(String name, List<String> columns, int kept) {
        String file = fileName(name);
        TableLog table = new TableLog(name, columns, kept);
        tables.put(name, table);
        try {
            if (folder.isPresent()) {
                table.copyTo(folder.get().reserve(file));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        lines.accept(new JsonObject().put("table", name).put("columns", columns).put("kept", kept));
        return table;
    }

    public void field(String name, Value value) {
        fields.put(name, value);
        names.add(name);
    }

    public void plot(Plot plot) {
        if (!fits(plot)) {
            throw new IllegalArgumentException("the plot '" + plot.name() + "' does not fit its table");
        }
        plots.add(plot);
        lines.accept(new JsonObject().put("plot", encode(plot)));
    }

    public void motion(Motion end) {
        motion = Optional.of(end);
    }

    public void flush() {
        try {
            for (TableLog table : tables.values()) {
                table.flush();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Findings findings() {
        return new Findings(
                fields, tables.values().stream().map(TableLog::table).toList(), plots, motion);
    }

    /** Ends the tables' files, and writes what is known only at the end. */
    void end() throws IOException {
        for (TableLog table : tables.values()) {
            table.end();
        }
        JsonObject json = ValueCodec.encodeInOrder(fields, new JsonObject());
        motion.ifPresent(end -> json.put("motion", SourceCodec.encode(end)));
        lines.accept(new JsonObject().put("findings", json));
    }

    JsonObject checksums() {
        JsonObject json = new JsonObject();
        tables.forEach((name, table) -> json.put(name, table.checksum()));
        return json;
    }

    /** Checks the tables that were replayed against {@link #checksums}. */
    void verify(JsonObject checksums) throws IOException {
        for (Map.Entry<String, TableLog> table : tables.entrySet()) {
            table.getValue().verify(checksums.object(table.getKey()));
        }
    }

    private static JsonObject encode(Plot plot) {
        JsonObject json = new JsonObject()
                .put("name", plot.name())
                .put("kind", plot.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .put("table", plot.table())
                .put("x", plot.x())
                .put("y", plot.y())
                .put("caption", plot.caption());
        plot.z().ifPresent(column -> json.put("z", column));
        plot.parameters().ifPresent(values -> json.put("parameters", JsonObject.of(values)));
        if (Double.isFinite(plot.from())) {
            json.put("from", plot.from());
        }
        plot.by().ifPresent(column -> json.put("by", column));
        return json;
    }

    /** Reads the table that a line announces from its file in a folder. */
    void replayTable(JsonObject line, Function<String, Path> files) throws IOException {
        String name = line.text("table");
        Manifest.checkPlain(name);
        String file = fileName(name);
        TableLog table = new TableLog(name, line.list("columns", String.class), line.count("kept"));
        tables.put(name, table);
        table.replay(files.apply(file));
    }

    void replayPlot(JsonObject plot) {
        plot(new Plot(
                plot.text("name"),
                Plot.Kind.valueOf(plot.text("kind").toUpperCase(Locale.ROOT).replace('-', '_')),
                plot.text("table"),
                plot.text("x"),
                plot.text("y"),
                plot.has("z") ? Optional.of(plot.text("z")) : Optional.empty(),
                plot.has("by") ? Optional.of(plot.text("by")) : Optional.empty(),
                plot.has("parameters") ? Optional.of(plot.values("parameters")) : Optional.empty(),
                plot.has("from") ? plot.number("from") : Double.NEGATIVE_INFINITY,
                plot.text("caption")));
    }

    void replay(JsonObject json) {
        ValueCodec.decodeInOrder(json).forEach(this::field);
        if (json.has("motion")) {
            motion(SourceCodec.motion(json.object("motion")));
        }
    }

    @Override
    public void close() throws IOException {
        for (TableLog table : tables.values()) {
            table.close();
        }
    }
}
