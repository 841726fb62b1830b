package org.lagfold.study;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.lagfold.api.ComputationException;
import org.lagfold.api.ComputationException.Reason;
import org.lagfold.api.NamedValues;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.model.Model;
import org.lagfold.api.simulation.Parcel;
import org.lagfold.api.simulation.SweepExecutor;
import org.lagfold.study.store.SourceCodec;
import org.slf4j.LoggerFactory;

/**
 * A step for another process. That process plans the whole study again, by the same code, so that it cannot read the
 * step differently; but it is given the start, and so computes no other step.
 *
 * @param parameters the values at the start, in the model's order
 * @param source as {@link SourceCodec} writes it
 */
record StepParcel(Keys study, String step, double[] parameters, byte[] source) implements Parcel {
    /** A {@link Table} as plain data. */
    private record Keys(List<Pair> pairs) implements Serializable {}

    /** An {@link Entry} as plain data, whose value is a number, a string, a flag, {@link Keys} or a {@link Series}. */
    private record Pair(String key, Serializable value, String place) implements Serializable {}

    private record Series(List<Pair> items) implements Serializable {}

    static StepParcel of(Plan study, StepPlan step, Departure start) {
        return new StepParcel(
                pack(withoutExecutors(study)),
                step.name(),
                start.parameters().toArray(),
                new SourceCodec(step.source().model()).encode(start.source()));
    }

    @Override
    public IntFunction<SweepExecutor.Row> open() {
        Plugins plugins;
        Plan plan;
        try {
            plugins = Plugins.installed();
            plan = Plan.of(unpack(study), new Place.Named("study"), step, plugins);
        } catch (BadInputException e) {
            throw new ComputationException(
                    Reason.PLUGIN,
                    "the study does not run in the process that it was sent to, which needs the same plugins as this one: "
                            + e.getMessage());
        }
        StepPlan own = plan.step(step);
        Model model = own.source().model();
        return ((Task.Analyse) own.task())
                .job()
                .rows(
                        new SourceCodec(model).decode(source, point -> Departure.source(own, point)),
                        new NamedValues(model.parameters(), parameters),
                        new StepContext(own.methods(), plugins, this::warn));
    }

    private void warn(String message) {
        LoggerFactory.getLogger(StepParcel.class).warn("step {}: {}", step, message);
    }

    /** The other process needs no executor, and should not learn what its options hold. */
    private static Table withoutExecutors(Plan plan) {
        Set<String> dropped = new HashSet<>(Set.of(Service.EXECUTOR.key()));
        Set<String> shared = new HashSet<>();
        for (StepPlan step : plan.steps()) {
            step.methods().providers().forEach((service, provider) -> {
                provider.options()
                        .forEach(option -> (service == Service.EXECUTOR ? dropped : shared).add(option.key()));
                if (provider instanceof Analysis analysis) {
                    shared.addAll(analysis.keys());
                }
            });
        }
        dropped.removeAll(shared);
        Table study = plan.study();
        for (Entry step : study.table("steps", "[steps.NAME]").entries()) {
            study = study.withIn("steps", without(step, dropped));
        }
        return study.get("methods")
                .map(methods -> without(methods, dropped))
                .map(study::with)
                .orElse(study);
    }

    private static Entry without(Entry table, Set<String> keys) {
        return table.withValue(new Table(((Table) table.value())
                .entries().stream().filter(entry -> !keys.contains(entry.key())).toList()));
    }

    private static Keys pack(Table table) {
        return new Keys(table.entries().stream().map(StepParcel::pack).toList());
    }

    private static Pair pack(Entry entry) {
        Object value = entry.value();
        String place = entry.place().describe();
        if (value instanceof Table table) {
            value = pack(table);
        } else if (value instanceof Entry.Items items) {
            value = new Series(items.entries().stream().map(StepParcel::pack).toList());
        } else if (!(value instanceof Number || value instanceof String || value instanceof Boolean)) {
            throw new ComputationException(
                    Reason.BAD_START,
                    "'" + place + "' is written in Java, and code cannot be sent to another process."
                            + " Write it as text, or use executor = \"threads\".");
        }
        return new Pair(entry.key(), (Serializable) value, place);
    }

    private static Table unpack(Keys keys) {
        return new Table(keys.pairs().stream().map(StepParcel::unpack).toList());
    }

    private static Entry unpack(Pair pair) {
        Object value = pair.value();
        if (value instanceof Keys keys) {
            value = unpack(keys);
        } else if (value instanceof Series series) {
            value = new Entry.Items(
                    series.items().stream().map(StepParcel::unpack).toList());
        }
        return Entry.of(pair.key(), value, new Place.Named(pair.place()));
    }
}
