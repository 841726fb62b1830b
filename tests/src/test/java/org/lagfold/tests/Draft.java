package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** The tables of a study file, but for its title, to be added to or cut down. */
final class Draft {
    private final Map<String, Object> study;

    Draft(String toml) {
        TomlParseResult parsed = Toml.parse(toml);
        assertEquals(List.of(), parsed.errors(), toml);
        study = table(plain(parsed));
        study.remove("title");
    }

    boolean hasEquations() {
        return study.containsKey("equations");
    }

    /** Adds the fragment's steps and tables. One that is already there must be quoted truly. */
    void add(Draft fragment) {
        fragment.study.forEach((key, value) -> {
            if (key.equals("steps") || key.equals("symmetry")) {
                Map<String, Object> own = table(study.computeIfAbsent(key, absent -> new LinkedHashMap<>()));
                table(value).forEach((name, part) -> add(own, name, part));
            } else {
                add(study, key, value);
            }
        });
    }

    private static void add(Map<String, Object> table, String key, Object value) {
        table.putIfAbsent(key, value);
        assertEquals(table.get(key), value, "the manual's '" + key + "' differs from the study's; copy or rename it");
    }

    /** The keys of each step, which may be changed. */
    Map<String, Map<String, Object>> steps() {
        Map<String, Map<String, Object>> steps = new LinkedHashMap<>();
        table(study.get("steps")).forEach((name, step) -> steps.put(name, table(step)));
        return steps;
    }

    void remove(Predicate<Map<String, Object>> steps) {
        table(study.get("steps")).values().removeIf(step -> steps.test(table(step)));
    }

    /** The steps that others start from. */
    Set<String> parents() {
        return steps().values().stream()
                .map(step -> step.getOrDefault("from", "").toString().replaceFirst("\\..*", ""))
                .collect(Collectors.toSet());
    }

    String toml() {
        return entries(study, "\n");
    }

    @SuppressWarnings("unchecked") // Only plain() makes the maps.
    static Map<String, Object> table(Object value) {
        return (Map<String, Object>) value;
    }

    private static Object plain(Object value) {
        if (value instanceof TomlTable table) {
            Map<String, Object> map = new LinkedHashMap<>();
            table.entrySet().forEach(entry -> map.put(entry.getKey(), plain(entry.getValue())));
            return map;
        }
        return value instanceof TomlArray array ? array.toList() : value;
    }

    private static String entries(Map<String, Object> table, String separator) {
        return table.entrySet().stream()
                .map(entry -> written(entry.getKey()) + " = " + written(entry.getValue()))
                .collect(Collectors.joining(separator));
    }

    private static String written(Object value) {
        if (value instanceof Map) {
            return "{ " + entries(table(value), ", ") + " }";
        } else if (value instanceof List<?> list) {
            return list.stream().map(Draft::written).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof String text ? "\"" + Toml.tomlEscape(text) + "\"" : value.toString();
    }
}
