package org.lagfold.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Plugin;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.wrapper.Wrapper;

/** The wrappers that a study asks for, each with its table. */
record Wrappers(Map<Wrapper, Entry> tables, List<Wrapper> unused) {
    /** The top-level keys that the installed wrappers read. */
    static List<String> keys(Plugins plugins) {
        return plugins.of(Service.WRAPPER).stream()
                .map(wrapper -> wrapper.id().split("\\.", 2)[0])
                .distinct()
                .toList();
    }

    static Wrappers read(Table study, Plugins plugins) {
        List<Wrapper> all =
                plugins.of(Service.WRAPPER).stream().map(Wrapper.class::cast).toList();
        Map<Wrapper, Entry> tables = new LinkedHashMap<>();
        for (Wrapper wrapper : all) {
            String[] path = wrapper.id().split("\\.", 2);
            Optional<Entry> entry = study.get(path[0]);
            if (path.length > 1) {
                Table group = study.table(path[0], "[" + wrapper.id() + "]");
                group.allowOnly(
                        all.stream()
                                .map(Plugin::id)
                                .filter(id -> id.startsWith(path[0] + "."))
                                .map(id -> id.substring(path[0].length() + 1))
                                .toList(),
                        "a kind of " + path[0]);
                entry = group.get(path[1]);
            }
            entry.ifPresent(table -> tables.put(wrapper, table));
        }
        return new Wrappers(
                tables,
                all.stream().filter(wrapper -> !tables.containsKey(wrapper)).toList());
    }

    /** Reads the tables for a step, and refuses its keys that belong to another wrapper. */
    List<Wrapper.Wrapping> plan(StepSetup setup) {
        for (Wrapper wrapper : unused) {
            wrapper.options()
                    .forEach(option -> StepGraph.body(setup.step())
                            .get(option.key())
                            .ifPresent(entry -> {
                                throw entry.keyPlace()
                                        .error("'" + entry.key() + "' needs a table [" + wrapper.id()
                                                + "]; add that, or remove the key");
                            }));
        }
        return tables.entrySet().stream()
                .map(table -> table.getKey().plan(table.getValue(), setup))
                .toList();
    }

    /** Checks at the start, and at one point inside each range. */
    static void check(List<Wrapper.Wrapping> wrappings, NamedValues start, List<FreeParameter> vary) {
        for (Wrapper.Wrapping wrapping : wrappings) {
            wrapping.check(start);
            vary.forEach(free -> wrapping.check(start.with(
                    free.name(), free.range().low() + 0.7071 * free.range().width())));
        }
    }
}
