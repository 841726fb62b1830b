package org.lagfold.study;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.lagfold.api.Option;
import org.lagfold.study.loading.Code;
import org.lagfold.study.loading.Digests;
import org.lagfold.study.store.Recipe;

/** Writes down all that decides the result of each step, so that a later run can tell which results still hold. */
final class Recipes {
    private static final Set<String> NOT_SHARED = Set.of("title", "methods", "steps");

    private final StringBuilder text = new StringBuilder();
    private boolean holdsCode;

    private Recipes() {}

    /** By step. */
    static Map<String, Recipe> of(Plan plan, Plugins plugins) {
        Map<String, Code> code = plugins.code();
        Map<String, Recipe> recipes = new LinkedHashMap<>();
        plan.steps().forEach(step -> recipes.put(step.name(), new Recipes().of(plan, step, code, recipes)));
        return recipes;
    }

    private Recipe of(Plan plan, StepPlan step, Map<String, Code> code, Map<String, Recipe> earlier) {
        if (step.start() instanceof Start.From from) {
            Optional<String> parent =
                    Objects.requireNonNull(earlier.get(from.step())).fingerprint();
            holdsCode = parent.isEmpty();
            word(parent.orElse(""));
        }
        word(Plugins.hostVersion());
        word(step.source().model().variables());
        word(step.methods().tolerance());
        entries(plan.study().entries(), NOT_SHARED);
        if (step.task() instanceof Task.Branching task) {
            task.systems().forEach(system -> word(system.id()));
        }
        Set<String> idle = idle(step.methods());
        entries(
                plan.study()
                        .table("steps", "[steps.NAME]")
                        .table(step.name(), "[steps.NAME]")
                        .entries(),
                idle);
        Map<String, String> methods = methods(step.methods());
        methods.keySet().removeAll(idle);
        return new Recipe(
                Plugins.hostVersion(),
                holdsCode ? Optional.empty() : Optional.of(Digests.sha256(text.toString())),
                methods,
                code);
    }

    /** The keys that say where the rows of a sweep are computed, which decides nothing. */
    private static Set<String> idle(Methods methods) {
        Set<String> idle = new HashSet<>(Set.of(Service.EXECUTOR.key()));
        Optional.ofNullable(methods.providers().get(Service.EXECUTOR))
                .ifPresent(executor -> executor.options().forEach(option -> idle.add(option.key())));
        return idle;
    }

    private Map<String, String> methods(Methods methods) {
        Map<String, String> values = new HashMap<>(Map.of("tolerance", Double.toString(methods.tolerance())));
        methods.providers().forEach((service, provider) -> {
            if (service.defaultId().isPresent()) {
                values.put(service.key(), provider.id());
            }
        });
        for (Option<?> option : methods.options()) {
            methods.setting(option).ifPresent(value -> {
                holdsCode |= !(value instanceof Number || value instanceof String || value instanceof Boolean);
                values.put(option.key(), value.toString());
            });
        }
        return values;
    }

    private void entries(List<Entry> entries, Set<String> except) {
        text.append('(');
        for (Entry entry : entries) {
            if (!except.contains(entry.key())) {
                word(entry.key());
                value(entry.value());
            }
        }
        text.append(')');
    }

    private void value(Object value) {
        if (value instanceof Table table) {
            entries(table.entries(), Set.of());
        } else if (value instanceof Entry.Items items) {
            entries(items.entries(), Set.of());
        } else if (value instanceof Number number) {
            word(number.doubleValue());
        } else if (value instanceof String || value instanceof Boolean) {
            word(value);
        } else {
            holdsCode = true;
        }
    }

    private void word(Object word) {
        text.append(word.toString().length()).append(':').append(word);
    }
}
