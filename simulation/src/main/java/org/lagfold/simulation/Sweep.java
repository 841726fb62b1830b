package org.lagfold.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.analysis.Motion;
import org.lagfold.api.analysis.Setup;
import org.lagfold.api.analysis.Source;
import org.lagfold.api.simulation.Parcel;
import org.lagfold.api.simulation.SweepExecutor;
import org.lagfold.api.simulation.SweepExecutor.Cell;
import org.lagfold.api.simulation.SweepExecutor.Row;
import org.lagfold.simulation.flow.Flow;
import org.lagfold.simulation.flow.History;
import org.lagfold.simulation.measure.Maxima;

/** Simulates at each cell of a grid of parameter values. */
public final class Sweep implements Analysis {
    /** How many of its last values a cell adds to an orbit diagram. */
    private static final int TRACE = 64;

    @Override
    public String id() {
        return "sweep";
    }

    @Override
    public String description() {
        return "Simulates on a grid of one or two parameters: maps and orbit diagrams.";
    }

    @Override
    public List<String> keys() {
        return Stream.concat(Stream.of("grid", "carry"), Protocol.KEYS.stream()).toList();
    }

    @Override
    public Job plan(Setup setup) {
        return new Planned(Grid.read(setup), Protocol.read(setup));
    }

    private record Planned(Grid grid, Protocol protocol) implements Job {
        @Override
        public Rows rows(Source source, NamedValues parameters, Context context) {
            return new Rows(grid, protocol, source, parameters, context);
        }

        @Override
        public void run(Request request) {
            Rows job = rows(request.source(), request.parameters(), request.context());
            SweepTables tables = new SweepTables(grid, protocol, request, TRACE);
            SweepJournal journal = new SweepJournal(request.output().journal(), grid);
            SweepExecutor executor = request.context().chosen(SweepExecutor.class);
            try {
                if (grid.rows() == 1) {
                    // There is nothing to share out, and so each cell can be saved at once.
                    SweepJournal.Foothold from = journal.replayLine(tables::add);
                    job.compute(from.cell(), grid.cells(), from.motion(), (number, cell, end) -> {
                        journal.keep(number, cell, end);
                        tables.add(cell);
                    });
                } else {
                    share(journal.replayRows(tables::add), job, executor, request, row -> {
                        journal.keep(row);
                        tables.add(row);
                    });
                }
            } finally {
                tables.summarize();
            }
            if (!tables.isComplete()) {
                throw new ComputationException(
                        ComputationException.Reason.PLUGIN,
                        "the executor '" + executor.id() + "' did not return every row. Try another one.");
            }
        }
    }

    /** Has the executor compute the rows of these numbers. */
    private static void share(
            List<Integer> numbers, Rows job, SweepExecutor executor, Request request, Consumer<Row> finished) {
        if (numbers.isEmpty()) {
            return;
        }
        executor.execute(
                new SweepExecutor.Request(
                        request.step(),
                        numbers.size(),
                        among(numbers, job),
                        () -> new Selection(request.parcel().get(), numbers),
                        request.threads(),
                        request.context()),
                row -> finished.accept(new Row(numbers.get(row.number()), row.cells())));
    }

    /** The job whose row k is the k-th of these. */
    private static IntFunction<Row> among(List<Integer> numbers, IntFunction<Row> job) {
        return k -> new Row(k, job.apply(numbers.get(k)).cells());
    }

    private record Selection(Parcel all, List<Integer> numbers) implements Parcel {
        @Override
        public IntFunction<Row> open() {
            return among(numbers, all.open());
        }
    }

    /** Takes each cell, with the motion that the next one starts from. */
    private interface Finished {
        void accept(int number, Cell cell, Optional<Motion> end);
    }

    private record Rows(Grid grid, Protocol protocol, Source source, NamedValues base, Context context)
            implements IntFunction<Row> {
        @Override
        public Row apply(int number) {
            List<Cell> cells = new ArrayList<>();
            int first = number * grid.rowLength();
            compute(first, first + grid.rowLength(), Optional.empty(), (k, cell, end) -> cells.add(cell));
            return new Row(number, cells);
        }

        void compute(int first, int end, Optional<Motion> before, Finished finished) {
            Optional<Motion> carried = before;
            for (int k = first; k < end; k++) {
                NamedValues parameters = grid.at(k, base);
                History history = carried.map(motion -> protocol.beginning().after(motion, parameters))
                        .orElseGet(() -> protocol.beginning().from(source, parameters, context));
                Ring trace = new Ring();
                Cell cell;
                try {
                    Experiment experiment = prepare(protocol.start(parameters, history, context), trace);
                    experiment.run();
                    cell = new Cell(experiment.fields(), trace.values(), String.join("; ", experiment.cautions()));
                    carried = grid.carry() ? Optional.of(experiment.motion()) : Optional.empty();
                } catch (ComputationException e) {
                    if (e.reason() == ComputationException.Reason.PLUGIN
                            || e.reason() == ComputationException.Reason.BAD_START) {
                        throw e;
                    }
                    cell = new Cell(Map.of(), List.of(), e.reason().key() + ": " + e.getMessage());
                    carried = Optional.empty();
                }
                finished.accept(k, cell, carried);
            }
        }

        private Experiment prepare(Flow flow, Ring trace) {
            View view = protocol.view();
            View.Reader reader = view.on(flow);
            double[] coordinates =
                    new double[view.coordinates(protocol.solver().model()).size()];
            Experiment experiment = new Experiment(protocol, flow, t -> {
                reader.read(t, coordinates, 0);
                trace.accept(coordinates[0]);
            });
            if (view.section().isEmpty() && grid.lines().size() == 1) {
                experiment.watchAfterTransient(new Maxima(trace));
            }
            return experiment;
        }
    }

    /** The last values of a sequence. */
    private static final class Ring implements DoubleConsumer {
        private final double[] values = new double[TRACE];
        private long count;

        @Override
        public void accept(double value) {
            values[(int) (count++ % TRACE)] = value;
        }

        List<Double> values() {
            return LongStream.range(Math.max(0, count - TRACE), count)
                    .mapToObj(k -> values[(int) (k % TRACE)])
                    .toList();
        }
    }
}
