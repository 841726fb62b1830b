package org.lagfold.simulation;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.lagfold.api.analysis.Output;
import org.lagfold.api.analysis.Plot;
import org.lagfold.api.model.Model;
import org.lagfold.simulation.flow.Flow;

/** Writes the crossings of a section: the coordinates there, and the segment of history that ends there. */
final class Trace implements DoubleConsumer {
    private static final int CROSSINGS_KEPT = 4000;
    private static final int SEGMENTS_KEPT = 40;
    private static final int INTERVALS = 100;

    private final Flow flow;
    private final View.Reader reader;
    private final double[] crossing;
    private final double[] sample;
    private final Output.Rows crossings;
    private final Optional<Output.Rows> segments;
    private long count;

    Trace(Flow flow, View view, Output output) {
        this.flow = flow;
        reader = view.on(flow);
        Model model = flow.problem().model();
        List<String> names = view.coordinates(model);
        crossing = new double[2 + names.size()];
        crossings = output.table("crossings", columns(List.of("(crossing)", "(t)"), names), CROSSINGS_KEPT);
        String where = "where " + view.section().orElseThrow().name() + " falls through 0";
        output.plot(Plot.of(
                Plot.Kind.DOTS,
                "crossings",
                names.size() < 2 ? "(t)" : names.get(0),
                names.get(names.size() < 2 ? 0 : 1),
                "The Poincaré trace, " + where + "."));
        sample = new double[2 + flow.variables()];
        segments = Optional.of(model)
                .filter(equations -> !equations.delays().isEmpty())
                .map(equations -> output.table(
                        "segments",
                        columns(List.of("(crossing)", "(lag)"), model.variables()),
                        SEGMENTS_KEPT * (INTERVALS + 1)));
        if (segments.isPresent()) {
            output.plot(Plot.of(
                            Plot.Kind.LINES,
                            "segments",
                            "(lag)",
                            model.variables().get(0),
                            "The last segments of history that end " + where + ".")
                    .by("(crossing)"));
        }
    }

    static List<String> columns(List<String> first, List<String> then) {
        return Stream.concat(first.stream(), then.stream()).toList();
    }

    @Override
    public void accept(double t) {
        crossing[0] = (double) ++count;
        crossing[1] = t;
        reader.read(t, crossing, 2);
        crossings.add(crossing);
        sample[0] = crossing[0];
        for (int k = -INTERVALS; segments.isPresent() && k <= 0; k++) {
            sample[1] = flow.longestDelay() * k / INTERVALS;
            flow.state(t + sample[1], sample, 2);
            segments.get().add(sample);
        }
    }
}
