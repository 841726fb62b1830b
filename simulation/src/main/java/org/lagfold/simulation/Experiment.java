package org.lagfold.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.lagfold.api.analysis.Motion;
import org.lagfold.api.result.Value;
import org.lagfold.simulation.flow.Flow;
import org.lagfold.simulation.flow.Probe;
import org.lagfold.simulation.flow.Tangents;
import org.lagfold.simulation.measure.Extrema;
import org.lagfold.simulation.measure.Recurrence;
import org.lagfold.simulation.measure.Section;
import org.lagfold.simulation.measure.Watcher;
import org.lagfold.simulation.measure.Welch;

/** One simulation and its measures. If it stops early, they describe what was computed. */
final class Experiment {
    private static final int DEFAULT_SAMPLES = 4096;

    private final Protocol protocol;
    private final Flow flow;
    private final double start;
    private final Tangents tangents;
    private final Extrema extrema;
    private final Optional<Section> section;
    private final List<Watcher> throughout = new ArrayList<>();
    private final List<Watcher> measuring = new ArrayList<>();
    private Optional<Recurrence> recurrence = Optional.empty();
    private Optional<Welch> welch = Optional.empty();
    private final List<String> cautions = new ArrayList<>();
    private List<Double> exponents = List.of();
    private boolean complete;

    /** Tells of each crossing of the section after the transient. */
    Experiment(Protocol protocol, Flow flow, DoubleConsumer crossed) {
        this.protocol = protocol;
        this.flow = flow;
        start = flow.time();
        tangents = new Tangents(flow);
        extrema = new Extrema(flow.variables());
        measuring.add(extrema);
        section = protocol.view().section().map(level -> new Section(new Probe(level, flow), crossed));
        section.ifPresent(measuring::add);
    }

    void watchThroughout(Watcher watcher) {
        throughout.add(watcher);
    }

    void watchAfterTransient(Watcher watcher) {
        measuring.add(watcher);
    }

    void run() {
        advance(start + protocol.settling(), throughout);
        long settlingSteps = flow.steps();
        double measured = protocol.time() - protocol.settling();
        if (settlingSteps > 0) {
            tangents.startCounting();
        }
        recurrence = Optional.of(new Recurrence(flow, extrema, measured));
        welch = protocol.spectrum()
                .map(windows -> new Welch(flow, windows.length(), windows.overlap(), samples(windows, settlingSteps)));
        recurrence.ifPresent(measuring::add);
        welch.ifPresent(measuring::add);
        measuring.addAll(throughout);
        advance(start + protocol.time(), measuring);
        complete = true;
        if (protocol.exponents() > 0 && flow.jumpedWithState()) {
            cautions.add("there are no Lyapunov exponents, since the equations jump at times that depend on the state;"
                    + " replace the jump by a steep function, such as tanh(100*x) for sign(x)");
        } else {
            exponents = tangents.exponents();
            if (exponents.size() < protocol.exponents()) {
                cautions.add("the Lyapunov exponents from number " + (exponents.size() + 1) + " on are left out, since"
                        + " their directions shrink too fast for the time steps; ask for fewer, shorten 'time', or set"
                        + " 'max-time-step' to a tenth of the shortest delay or time scale");
            }
        }
        if (section.isPresent() && !section.get().isResolved()) {
            cautions.add("crossings may be missing, since the section changes sign too often within a time step;"
                    + " set a shorter 'max-time-step', or choose a section that is not 0 all along the motion");
        }
        protocol.spectrum().ifPresent(windows -> {
            double steps = (flow.steps() - settlingSteps) * windows.length() / measured;
            if (windows.samples().isEmpty() && steps > 8.0 * samples(windows, settlingSteps)) {
                cautions.add("the spectrum has far fewer samples than the motion has time steps, so fast oscillations"
                        + " may appear at false frequencies; shorten its window, or raise its 'samples'");
            }
        });
    }

    /** About one sample for each step, as far as the transient tells. */
    private int samples(Protocol.Windows windows, long settlingSteps) {
        double wanted = settlingSteps < 100 ? DEFAULT_SAMPLES : settlingSteps * windows.length() / protocol.settling();
        return windows.samples().orElse(Integer.highestOneBit((int)
                Math.max(1024, Math.min(Protocol.Windows.MOST_SAMPLES, 1.5 * wanted))));
    }

    private void advance(double until, List<Watcher> watchers) {
        List<Watcher> all = new ArrayList<>(watchers);
        all.add((piece, end) -> tangents.maintain());
        Watcher.follow(flow, until, all);
    }

    Optional<Welch> welch() {
        return welch;
    }

    /** Why the results need care. */
    List<String> cautions() {
        return Stream.concat(flow.cautions().stream(), cautions.stream()).toList();
    }

    Motion motion() {
        return new Motion(flow.problem().parameters(), flow.past().snapshot(0), period());
    }

    private OptionalDouble period() {
        return complete ? recurrence.orElseThrow().period() : OptionalDouble.empty();
    }

    /** The measures, by their names in the summary. */
    Map<String, Value> fields() {
        Map<String, Value> fields = new LinkedHashMap<>();
        fields.put("time", new Value.Real(complete ? protocol.time() : flow.time() - start));
        fields.put("timeSteps", new Value.Count(flow.steps()));
        byVariable(fields, "final", i -> new Value.Real(flow.value(i)));
        if (!extrema.isEmpty()) {
            // The last state may follow a jump, or end a step that failed, and then no watcher has seen it.
            byVariable(fields, "max", i -> new Value.Real(Math.max(extrema.max(i), flow.value(i))));
            byVariable(fields, "min", i -> new Value.Real(Math.min(extrema.min(i), flow.value(i))));
            byVariable(fields, "mean", i -> new Value.Real(extrema.mean(i)));
        }
        if (complete) {
            fields.put("periodic", new Value.Flag(period().isPresent()));
            period().ifPresent(period -> fields.put("period", new Value.Real(period)));
        }
        if (!exponents.isEmpty()) {
            fields.put("lyapunov", new Value.Reals(exponents));
        }
        double tolerance = flow.problem().tolerance();
        welch.filter(spectrum -> spectrum.bins() > 0)
                .ifPresent(spectrum -> byVariable(
                        fields, "peaks", i -> new Value.Reals(spectrum.peaks(i, 10 * tolerance * extrema.size(i)))));
        section.ifPresent(crossings -> {
            fields.put("crossings", new Value.Count(crossings.count()));
            crossings.returnTime().ifPresent(time -> fields.put("returnTime", new Value.Real(time)));
        });
        return fields;
    }

    private void byVariable(Map<String, Value> fields, String group, IntFunction<Value> value) {
        List<String> variables = protocol.solver().model().variables();
        for (int i = 0; i < variables.size(); i++) {
            fields.put(group + "." + variables.get(i), value.apply(i));
        }
    }
}
