package org.lagfold.simulation;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.lagfold.api.Context;
import org.lagfold.api.Option;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.analysis.Output;
import org.lagfold.api.analysis.Plot;
import org.lagfold.api.analysis.Setup;
import org.lagfold.api.analysis.Source;
import org.lagfold.api.analysis.Trajectory;
import org.lagfold.api.result.Value;
import org.lagfold.simulation.flow.Flow;
import org.lagfold.simulation.flow.History;
import org.lagfold.simulation.measure.Sampler;
import org.lagfold.simulation.measure.Welch;

/** Integrates once, and measures the motion. */
public final class Simulation implements Analysis {
    private static final Option<Double> SAMPLE = Option.positive("sample", "the spacing of the time series");
    private static final int MOST_ROWS = 1_000_000_000;
    private static final int ROWS_KEPT = 12_000;
    private static final int STEPS_BETWEEN_REPORTS = 4096;

    @Override
    public String id() {
        return "simulation";
    }

    @Override
    public String description() {
        return "Integrates in time; finds extrema, period, Lyapunov exponents, spectrum and Poincare section.";
    }

    @Override
    public List<String> keys() {
        return Stream.concat(Protocol.KEYS.stream(), Stream.of(SAMPLE.key())).toList();
    }

    @Override
    public boolean leavesMotion() {
        return true;
    }

    @Override
    public Job plan(Setup setup) {
        Protocol protocol = Protocol.read(setup);
        Optional<Double> sample = Solver.value(setup, SAMPLE);
        if (sample.isPresent() && protocol.time() / sample.get() > MOST_ROWS) {
            throw setup.key(SAMPLE.key())
                    .orElseThrow()
                    .error("a time series has at most " + MOST_ROWS + " rows; raise 'sample', or shorten 'time'");
        }
        return request -> run(protocol, sample, request);
    }

    private static void run(Protocol protocol, Optional<Double> sample, Request request) {
        Output output = request.output();
        Context context = request.context();
        output.field("time", new Value.Real(0));
        History history = protocol.beginning().from(request.source(), request.parameters(), context);
        Flow flow = protocol.start(request.parameters(), history, context);
        if (request.source() instanceof Source.Continued continued) {
            Trajectory last = continued.motion().last();
            if (last.end() - last.times()[0] < flow.longestDelay()) {
                context.warn("the earlier step left less history than the delay needs, so its oldest value stands in"
                        + " for the rest; give that step a longer 'time' or 'memory'");
            }
        }
        Series series = new Series("series", ROWS_KEPT, flow, protocol.view(), output);
        Stream.of(
                        series.courses("The end of the time series.").stream(),
                        series.portrait("The motion after the transient, or its last stretch.").stream(),
                        series.space("The same motion in three dimensions.").stream())
                .flatMap(plots -> plots)
                .forEach(plot -> output.plot(plot.from(flow.time() + protocol.settling())));
        DoubleConsumer crossed =
                protocol.view().section().isPresent() ? new Trace(flow, protocol.view(), output) : t -> {};
        Experiment experiment = new Experiment(protocol, flow, crossed);
        if (sample.isPresent()) {
            experiment.watchThroughout(new Sampler(flow.time(), sample.get(), series::write));
        } else {
            series.write(flow.time());
            experiment.watchThroughout(series);
        }
        experiment.watchThroughout((piece, end) -> {
            if (flow.steps() % STEPS_BETWEEN_REPORTS == 0) {
                output.progress((end - history.start()) / protocol.time());
            }
        });
        try {
            experiment.run();
            output.motion(experiment.motion());
        } finally {
            experiment.fields().forEach(output::field);
            experiment.cautions().forEach(context::warn);
            experiment
                    .welch()
                    .ifPresent(welch -> write(welch, protocol.solver().model().variables(), output));
        }
    }

    private static void write(Welch welch, List<String> variables, Output output) {
        Output.Rows rows = output.table(
                "spectrum",
                Trace.columns(
                        List.of("frequency"),
                        variables.stream().map(name -> "power." + name).toList()),
                welch.bins());
        for (int bin = 0; bin < welch.bins(); bin++) {
            double[] row = new double[1 + variables.size()];
            row[0] = welch.frequency(bin);
            for (int i = 0; i < variables.size(); i++) {
                row[1 + i] = welch.density(i, bin);
            }
            rows.add(row);
        }
        output.plot(Plot.of(
                Plot.Kind.LOG_LINES,
                "spectrum",
                "frequency",
                "power." + variables.get(0),
                "The power spectral density; frequency is in cycles per unit of time."));
    }
}
