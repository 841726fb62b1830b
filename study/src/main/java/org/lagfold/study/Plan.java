package org.lagfold.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.lagfold.api.NamedValues;
import org.lagfold.api.model.Model;
import org.lagfold.model.text.TextModel;

/**
 * A study that has passed every check that needs no computing.
 *
 * @param study as the user gave it
 * @param finds for each step's name the id of its defining system or analysis, in the user's order
 * @param steps each after the one that it starts from
 */
record Plan(
        Table study,
        String title,
        ModelSource source,
        NamedValues parameters,
        Map<String, String> finds,
        List<StepPlan> steps) {
    private static final List<String> KEYS =
            List.of("title", "equations", ForcingPeriod.KEY, "parameters", "state", "methods", "steps");

    /**
     * Checks a study.
     *
     * @param place where to report what is missing altogether
     */
    static Plan of(Table study, Place place, String defaultTitle, Plugins plugins) {
        List<String> keys = new ArrayList<>(KEYS);
        keys.addAll(Wrappers.keys(plugins));
        StandardModules.refuseTables(study, keys);
        study.allowOnly(keys, "a key of a study");
        String title =
                study.get("title").map(entry -> entry.text("text in quotes")).orElse(defaultTitle);
        Entry equations = study.get("equations")
                .orElseThrow(() -> place.error(
                        "the study has no equations; write equations = \"\"\" ... \"\"\" above the first [table]"));
        NamedValues parameters = parameters(study.table("parameters", "[parameters]"), equations);
        Table state = study.table("state", "[state]");
        Table steps = study.table("steps", "[steps.NAME]");
        ModelSource source =
                ModelSource.compile(equations, parameters, stateNames(state, steps), study.get(ForcingPeriod.KEY));
        state.allowOnly(source.model().variables(), "a variable of the equations");
        state.entries().forEach(Entry::number);
        Table methods = study.table("methods", "[methods]");
        Methods.check(methods, plugins);
        if (steps.entries().isEmpty()) {
            throw place.error("the study has no steps; add one, such as [steps.steady] with find = \"equilibria\"");
        }

        Function<Plugins, StepPlanner> planner =
                with -> new StepPlanner(source, parameters, state, methods, with, Wrappers.read(study, with));
        Map<String, StepPlan> plans = new LinkedHashMap<>();
        Set<String> methodKeys = new LinkedHashSet<>();
        for (Entry step : StepGraph.parentsFirst(steps)) {
            StepPlan plan = Blame.whilePlanning(
                    step, plugins, with -> planner.apply(with).plan(step, plans));
            plans.put(plan.name(), plan);
            methodKeys.addAll(plan.methods().keys());
        }

        methods.allowOnly(methodKeys, "a setting of the methods that this study uses");
        Map<String, String> finds = new LinkedHashMap<>();
        steps.keys().forEach(name -> finds.put(name, ""));
        plans.forEach((name, plan) -> finds.put(name, plan.find()));
        return new Plan(study, title, source, parameters, finds, List.copyOf(plans.values()));
    }

    /** The same study, planned with other providers. */
    Plan with(Plugins plugins) {
        return of(study, new Place.Named("study"), title, plugins);
    }

    StepPlan step(String name) {
        return steps.stream()
                .filter(step -> step.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    List<String> names() {
        return List.copyOf(finds.keySet());
    }

    private static NamedValues parameters(Table given, Entry equations) {
        List<String> names = given.keys();
        if (equations.value() instanceof Model model) {
            names = model.parameters();
            given.allowOnly(names, "a parameter of the model");
        } else {
            for (Entry entry : given.entries()) {
                TextModel.whyInvalidName(entry.key()).ifPresent(why -> {
                    throw entry.keyPlace().error(why);
                });
            }
        }
        Map<String, Entry> byName = new HashMap<>();
        given.entries().forEach(entry -> byName.put(entry.key(), entry));
        double[] values = names.stream()
                .mapToDouble(name -> Optional.ofNullable(byName.get(name))
                        .orElseThrow(() -> equations.place().error("the parameter '" + name + "' needs a value"))
                        .number())
                .toArray();
        return new NamedValues(names, values);
    }

    /** The names that are given a starting value, each with the first table that gives one. */
    private static Map<String, String> stateNames(Table state, Table steps) {
        Map<String, String> names = new LinkedHashMap<>();
        state.keys().forEach(name -> names.put(name, "[state]"));
        for (Entry step : steps.entries()) {
            for (String key : List.of("state", "history")) {
                for (String name : StepGraph.body(step).table(key, "{ x = 1 }").keys()) {
                    names.putIfAbsent(name, "the '" + key + "' of step '" + step.key() + "'");
                }
            }
        }
        return names;
    }
}
