package org.lagfold.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Option;
import org.lagfold.api.Plugin;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;

/** Checks one step against the rest of its study, and decides how it starts. */
record StepPlanner(ModelSource base, NamedValues parameters, Table state, Table methods, Plugins plugins) {
    private static final List<String> KEYS =
            List.of("find", "from", "near", "vary", "mark", "set", "state", "guess", "period");
    private static final Option<Double> PERIOD = Option.positive("period", "the period of the guess");

    /** Plans a step, given the plans of the steps before it. */
    StepPlan plan(Entry entry, Map<String, StepPlan> earlier) {
        Table step = StepGraph.body(entry);
        DefiningSystem system = system(entry, step);
        Methods chosen = Methods.choose(system, step, methods, plugins);
        List<String> keys = new ArrayList<>(KEYS);
        keys.addAll(chosen.keys());
        AbsentFeatures.refuse(step, keys);
        step.allowOnly(keys, "a key of this step");

        Optional<Entry> from = step.get("from");
        Optional<StepPlan> parent = from.map(PointReference::stepOf).map(earlier::get);
        Table setTable = step.table("set", "{ tau = 2 }");
        setTable.allowOnly(parameters.names(), "a parameter");
        Map<String, Double> set = new LinkedHashMap<>();
        setTable.entries().forEach(given -> set.put(given.key(), given.number()));

        // The values at the start that do not wait for a computation.
        Map<String, Double> known = new HashMap<>();
        parent.ifPresentOrElse(
                plan -> known.putAll(plan.fixed()),
                () -> parameters.names().forEach(name -> known.put(name, parameters.get(name))));
        known.putAll(set);
        NamedValues values = parameters;
        for (Map.Entry<String, Double> value : known.entrySet()) {
            values = values.with(value.getKey(), value.getValue());
        }
        ModelSource source = parent.map(StepPlan::source).orElse(base).after(setTable.keys(), values);

        Start start = parent.isPresent()
                ? new Start.From(reference(step, parent.get(), source, system), set)
                : new Start.Given(origin(entry, source, values, system), values);
        Box box = new Box(step, system, source);
        List<FreeParameter> vary = box.vary(parent, known);
        vary.forEach(free -> known.remove(free.name()));
        return new StepPlan(
                entry.key(), system, source, start, vary, known, box.marks(vary), chosen, Set.copyOf(step.keys()));
    }

    private DefiningSystem system(Entry entry, Table step) {
        Entry find = step.get("find").orElseThrow(() -> {
            List<String> ids =
                    plugins.of(Service.DEFINING_SYSTEM).stream().map(Plugin::id).toList();
            return entry.keyPlace()
                    .error("step '" + entry.key() + "' has no key 'find'; add it, with one of " + Wording.list(ids));
        });
        return (DefiningSystem) plugins.named(Service.DEFINING_SYSTEM, find);
    }

    private static PointReference reference(Table step, StepPlan parent, ModelSource source, DefiningSystem system) {
        for (String key : List.of("state", "guess", "period")) {
            refuse(step, key, "'" + key + "' and 'from' both say where to start; remove one");
        }
        if (!source.model().variables().equals(parent.source().model().variables())) {
            refuse(
                    step,
                    "set",
                    "'set' changes the variables, so no point of step '" + parent.name()
                            + "' fits; start from a state or a guess");
        }
        return PointReference.read(step.get("from").orElseThrow(), step.get("near"), parent, system);
    }

    private Origin origin(Entry entry, ModelSource source, NamedValues values, DefiningSystem system) {
        Table step = StepGraph.body(entry);
        refuse(step, "near", "'near' chooses among the points of 'from'; add 'from', or remove 'near'");
        Table ownState = step.table("state", "{ x = 1 }");
        ownState.allowOnly(source.model().variables(), "a variable of the equations");
        NamedValues rough = source.state(List.of(state, ownState));
        Set<String> starts = system.startsFrom();
        Optional<Entry> guess = step.get("guess");
        if (guess.isEmpty()) {
            refuse(step, "period", "'period' is that of a 'guess'; add guess = { x = \"cos(t)\" }, or remove it");
            if (!starts.contains(Origin.STATE)) {
                throw entry.keyPlace()
                        .error("step '" + entry.key() + "' has nowhere to start: '" + system.id()
                                + "' needs from = \"STEP.POINT\""
                                + (starts.contains(Origin.GUESS) ? ", or a 'guess' with its 'period'" : ""));
            }
            return new Origin.State(rough);
        }
        if (!starts.contains(Origin.GUESS)) {
            refuse(step, "guess", "'" + system.id() + "' does not start from a 'guess'; use 'state' or 'from'");
        }
        Table profiles = guess.get().table("{ x = \"cos(t)\" }");
        profiles.allowOnly(source.model().variables(), "a variable of the equations");
        if (profiles.entries().isEmpty()) {
            throw guess.get().mustBe("a table with at least one variable, such as { x = \"cos(t)\" }");
        }
        DoubleFunction<double[]> profile = source.profile(profiles, values, rough);
        Entry period = step.get("period")
                .orElseThrow(() -> guess.get().keyPlace().error("a 'guess' needs its 'period'; add a rough one"));
        return new Origin.Guess(profile, period.as(PERIOD));
    }

    private static void refuse(Table step, String key, String problem) {
        step.get(key).ifPresent(entry -> {
            throw entry.keyPlace().error(problem);
        });
    }
}
