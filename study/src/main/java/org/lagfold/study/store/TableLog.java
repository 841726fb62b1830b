package org.lagfold.study.store;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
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
    private @Nullable Writer out;

    TableLog(String name, List<String> columns, int kept) {
        this.name = name;
        this.columns = List.copyOf(columns);
        this.kept = kept;
    }

    List<String> columns() {
        return columns;
    }

    void copyTo(Path file) throws IOException {
        out = Files.newBufferedWriter(file, StandardCharsets.UTF_8, StandardOpenOption.CREATE_NEW);
        Csv.writeRow(Stream.concat(columns.stream(), Stream.of("note")).toList(), out);
    }

    @Override
    public void add(double[] row, String note) {
        String remark = note.replace('\n', ' ').replace('\r', ' ');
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
    void replay(Path file) throws IOException {
        if (!Files.exists(file)) {
            return;
        }
        boolean whole;
        try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "r")) {
            bytes.seek(Math.max(0, bytes.length() - 1));
            whole = bytes.read() == '\n';
        }
        try (BufferedReader lines =
                new BufferedReader(new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
            lines.readLine();
            for (String line = lines.readLine(); line != null; ) {
                String next = lines.readLine();
                if (next != null || whole) {
                    parse(line);
                }
                line = next;
            }
        } catch (IllegalArgumentException e) {
            throw Format.damaged("line " + (count + 2) + " of " + file, e);
        }
    }

    private void parse(String line) {
        String[] cells = line.split(",", columns.size() + 1);
        if (cells.length <= columns.size()) {
            throw new IllegalArgumentException("it has too few cells");
        }
        double[] row = new double[columns.size()];
        Arrays.setAll(row, k -> cells[k].isEmpty() ? Double.NaN : Double.parseDouble(cells[k]));
        add(row, cells[row.length].replaceAll("^\"|\"$", "").replace("\"\"", "\""));
    }

    long count() {
        return count;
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

    @Override
    public void close() throws IOException {
        if (out != null) {
            out.close();
        }
    }
}
