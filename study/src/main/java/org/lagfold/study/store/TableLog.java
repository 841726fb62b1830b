package org.lagfold.study.store;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.analysis.Output;
import org.lagfold.api.report.DataTable;

/** A table of an analysis: all rows go to a CSV file, and the last ones stay in a ring. */
final class TableLog implements Output.Rows, Closeable {
    private final String name;
    private final List<String> columns;
    private final int kept;
    private final List<double[]> values = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private long count;
    private final CRC32 crc = new CRC32();
    private @Nullable Path path;
    private @Nullable GrowingFile file;
    private @Nullable Writer out;

    TableLog(String name, List<String> columns, int kept) {
        this.name = name;
        this.columns = List.copyOf(columns);
        this.kept = kept;
    }

    List<String> columns() {
        return columns;
    }

    void copyTo(Path target) throws IOException {
        file = new GrowingFile(target, 0);
        out = new BufferedWriter(new OutputStreamWriter(new CheckedOutputStream(file, crc), StandardCharsets.UTF_8));
        Csv.writeRow(
                Stream.concat(columns.stream().map(TableLog::oneLine), Stream.of("note"))
                        .toList(),
                out);
    }

    private static String oneLine(String text) {
        return text.replace('\n', ' ').replace('\r', ' ');
    }

    @Override
    public void add(double[] row, String note) {
        String remark = oneLine(note);
        if (values.size() < kept) {
            values.add(row.clone());
            notes.add(remark);
        } else if (kept > 0) {
            System.arraycopy(row, 0, values.get((int) (count % kept)), 0, row.length);
            notes.set((int) (count % kept), remark);
        }
        count++;
        if (out != null) {
            try {
                write(row, remark, out);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private static void write(double[] row, String note, Writer out) throws IOException {
        for (double value : row) {
            out.write(Double.isNaN(value) ? "" : NumberOutput.toString(value, true));
            out.write(',');
        }
        out.write(note.isEmpty() ? note : Csv.quoted(note));
        out.write('\n');
    }

    /** Takes the rows of a file that it wrote, but for a torn last one. */
    void replay(Path source) throws IOException {
        path = source;
        if (!Files.exists(source)) {
            return;
        }
        try (RawLines lines = new RawLines(source)) {
            for (Optional<byte[]> line = lines.next(); line.isPresent(); line = lines.next()) {
                crc.update(line.get());
                crc.update('\n');
                if (lines.number() > 1) {
                    parse(new String(line.get(), StandardCharsets.UTF_8));
                }
            }
        } catch (IllegalArgumentException e) {
            throw Format.damaged("line " + (count + 2) + " of " + source, e);
        }
    }

    private void parse(String line) {
        String[] cells = line.split(",", columns.size() + 1);
        if (cells.length <= columns.size()) {
            throw new IllegalArgumentException("it has too few cells");
        }
        double[] row = new double[columns.size()];
        Arrays.setAll(row, k -> cells[k].isEmpty() ? Double.NaN : Double.parseDouble(cells[k]));
        add(row, Csv.unquoted(cells[row.length]));
    }

    /** Of what has been written and flushed, or replayed. */
    JsonObject checksum() {
        return new JsonObject().put("rows", count).put("crc", Seal.digits(crc));
    }

    void verify(JsonObject checksum) throws IOException {
        long rows = (long) checksum.number("rows");
        if (rows != count) {
            throw new IOException(path + " is damaged (it has " + count + " rows, and was written with " + rows + ")");
        }
        if (!checksum.text("crc").equals(Seal.digits(crc))) {
            throw new IOException(path + " is damaged (its checksum is wrong; a spreadsheet may have saved it)");
        }
    }

    DataTable table() {
        List<DataTable.Row> rows = new ArrayList<>();
        for (long k = count - values.size(); k < count; k++) {
            int place = (int) (k % kept);
            rows.add(
                    new DataTable.Row(DoubleStream.of(values.get(place)).boxed().toList(), notes.get(place)));
        }
        return new DataTable(name, columns, rows, count - values.size());
    }

    void flush() throws IOException {
        if (out != null) {
            out.flush();
        }
    }

    void end() throws IOException {
        flush();
        if (file != null) {
            file.end();
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            try {
                flush();
            } finally {
                file.close();
            }
        }
    }
}
