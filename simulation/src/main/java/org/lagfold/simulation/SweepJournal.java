package org.lagfold.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.lagfold.api.analysis.Journal;
import org.lagfold.api.analysis.Motion;
import org.lagfold.api.result.Value;
import org.lagfold.api.simulation.SweepExecutor.Cell;
import org.lagfold.api.simulation.SweepExecutor.Row;

/** The finished cells of a sweep, for a run that resumes it. */
record SweepJournal(Journal journal, Grid grid) {
    /** A motion is large, so a long line keeps no more than these, and may have to repeat the cells after the last. */
    private static final int MOST_MOTIONS = 256;

    /** No field of a cell has such a name. */
    private static final String TRACE = "(trace)";

    private static final String NOTE = "(note)";

    /** The cell at which a single line goes on, and the motion that it starts from. */
    record Foothold(int cell, Optional<Motion> motion) {}

    void keep(Row row) {
        // A row of another length is a fault of the executor, and must not spill into the next.
        if (row.cells().size() == grid.rowLength()) {
            for (int k = 0; k < grid.rowLength(); k++) {
                keep(row.number() * grid.rowLength() + k, row.cells().get(k), Optional.empty());
            }
        }
    }

    void keep(int number, Cell cell, Optional<Motion> end) {
        Map<String, Value> fields = new LinkedHashMap<>(cell.fields());
        fields.put(TRACE, new Value.Reals(cell.trace()));
        fields.put(NOTE, new Value.Text(cell.note()));
        journal.keep(
                Integer.toString(number), new Journal.Entry(fields, List.of(), end.filter(any -> isFoothold(number))));
    }

    private boolean isFoothold(int number) {
        return (number + 1) % ((grid.cells() - 1) / MOST_MOTIONS + 1) == 0;
    }

    /** Passes on the rows that are whole, and returns the numbers of the others. */
    List<Integer> replayRows(Consumer<Row> finished) {
        List<Integer> missing = new ArrayList<>();
        for (int row = 0; row < grid.rows(); row++) {
            List<Cell> cells = new ArrayList<>();
            for (int k = 0; k < grid.rowLength() && cells.size() == k; k++) {
                recall(row * grid.rowLength() + k).ifPresent(entry -> cells.add(cell(entry)));
            }
            if (cells.size() == grid.rowLength()) {
                finished.accept(new Row(row, cells));
            } else {
                missing.add(row);
            }
        }
        return List.copyOf(missing);
    }

    /** Passes on the cells of a single line, as far as it can be taken up after them. */
    Foothold replayLine(Consumer<Cell> finished) {
        Foothold last = new Foothold(0, Optional.empty());
        List<Cell> since = new ArrayList<>();
        for (int number = 0; number < grid.cells(); number++) {
            Optional<Journal.Entry> entry = recall(number);
            if (entry.isEmpty()) {
                break;
            }
            since.add(cell(entry.get()));
            if (isFoothold(number)) {
                since.forEach(finished);
                since.clear();
                last = new Foothold(number + 1, entry.get().motion());
            }
        }
        return last;
    }

    private Optional<Journal.Entry> recall(int number) {
        return journal.recall(Integer.toString(number));
    }

    private static Cell cell(Journal.Entry entry) {
        Map<String, Value> fields = new LinkedHashMap<>(entry.fields());
        List<Double> trace = fields.remove(TRACE) instanceof Value.Reals reals ? reals.values() : List.of();
        String note = fields.remove(NOTE) instanceof Value.Text text ? text.value() : "";
        return new Cell(fields, trace, note);
    }
}
