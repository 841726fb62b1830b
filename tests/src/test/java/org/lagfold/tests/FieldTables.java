package org.lagfold.tests;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Compares the manual's tables of fields with result folders. */
final class FieldTables {
    private final Set<String> stepFields = union(
            column("results.md", "Field of a step", 0),
            column("atlases.md", "Field", 0),
            column("simulation.md", "Field in `summary.json`", 0));
    private final Set<String> pointFields = union(
            column("results.md", "Field of a special point", 0),
            column("connections.md", "Field", 0),
            column("symmetry.md", "Field", 0));
    private final Set<String> storedFields = column("results.md", "Field of a `point`", 0);
    private final Set<String> lineFields = column("results.md", "Line", 1);

    /** The further fields of each type of point. What follows a colon lists values, and not fields. */
    private final Map<String, List<String>> byType = new HashMap<>();

    private final Map<String, List<String>> byBranch = new HashMap<>();
    private final Set<String> faults = new TreeSet<>();
    private final Set<String> unseen = union(stepFields, pointFields, storedFields);

    FieldTables() {
        for (List<String> row : table("results.md", "`type`")) {
            names(row.get(0)).forEach(type -> byType.put(type, names(row.get(2).replaceFirst(":.*", ""))));
        }
        table("results.md", "`on`")
                .forEach(row -> byBranch.put(names(row.get(0)).get(0), names(row.get(1))));
    }

    /** The fields that the folders have and the manual lacks, and those that a type of point should have and has not. */
    Set<String> faults() {
        return faults;
    }

    /** The fields of the manual that no folder has had. */
    Set<String> unseen() {
        return unseen;
    }

    void check(Path folder) throws IOException {
        Map<?, ?> summary = json(Files.readString(folder.resolve("summary.json")));
        for (Map.Entry<?, ?> entry : ((Map<?, ?>) summary.get("steps")).entrySet()) {
            Map<?, ?> step = (Map<?, ?>) entry.getValue();
            if (step.get("special") instanceof List<?> points) {
                points.forEach(point -> checkPoint((Map<?, ?>) point));
            }
            // The fields of the other analyses are described in prose.
            if (step.containsKey("special") || step.get("find").equals("simulation")) {
                compare("a step", step, stepFields);
            }
            for (String text : Files.readAllLines(folder.resolve(entry.getKey() + ".jsonl"))) {
                Map<?, ?> line = json(text);
                line.remove("crc");
                compare("a line", line, lineFields);
                if (line.get("point") instanceof Map<?, ?> point) {
                    compare("a stored point", point, storedFields);
                }
            }
        }
    }

    private void checkPoint(Map<?, ?> point) {
        String type = (String) point.get("type");
        List<String> own = byType.get(type);
        if (own == null) {
            faults.add("the type " + type + " is not listed");
            return;
        }
        Set<String> known = union(pointFields, Set.copyOf(own));
        // A point on a curve of bifurcations is one of those too.
        known.addAll(byType.getOrDefault((String) point.get("on"), List.of()));
        known.addAll(byBranch.getOrDefault((String) point.get("on"), List.of()));
        compare(type + " on " + point.get("on"), point, known);
        // A note says why a field is withheld.
        own.stream()
                .filter(field -> !has(point, field) && !point.containsKey("note"))
                .forEach(field -> faults.add(type + " on " + point.get("on") + " lacks " + field));
    }

    private void compare(String what, Map<?, ?> object, Set<String> known) {
        known.stream().filter(field -> has(object, field)).forEach(unseen::remove);
        object.keySet().stream()
                .filter(key -> !known.contains(key) && known.stream().noneMatch(field -> field.startsWith(key + ".")))
                .forEach(key -> faults.add(what + " has the unlisted field " + key));
    }

    /** A dot nests, and {@code NAME} stands for any key. */
    private static boolean has(Object value, String field) {
        String[] path = field.split("\\.", 2);
        return value instanceof Map<?, ?> object
                && (path[0].equals("NAME") || object.containsKey(path[0]))
                && (path.length == 1 || has(object.get(path[0]), path[1]));
    }

    @SafeVarargs
    private static Set<String> union(Set<String>... sets) {
        Set<String> all = new TreeSet<>();
        for (Set<String> set : sets) {
            all.addAll(set);
        }
        return all;
    }

    private static Set<String> column(String page, String heading, int column) {
        Set<String> names = new TreeSet<>();
        table(page, heading).forEach(row -> names.addAll(names(row.get(column))));
        return names;
    }

    private static List<String> names(String cell) {
        return Page.find("`([^`]+)`", cell);
    }

    /** The rows of the page's first table with this first heading. */
    private static List<List<String>> table(String page, String heading) {
        List<List<String>> rows = Page.named(page)
                .text()
                .lines()
                .dropWhile(line -> !line.startsWith("| " + heading + " |"))
                .takeWhile(line -> line.startsWith("|"))
                .skip(2)
                .map(line -> Stream.of(line.split("\\|", -1)).skip(1).toList())
                .toList();
        if (rows.isEmpty()) {
            throw new AssertionError(page + " has no table headed " + heading);
        }
        return rows;
    }

    private static Map<?, ?> json(String text) throws IOException {
        try (JsonParser parser = new JsonFactory().createParser(text)) {
            parser.nextToken();
            return (Map<?, ?>) value(parser);
        }
    }

    private static Object value(JsonParser parser) throws IOException {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Object> object = new LinkedHashMap<>();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                parser.nextToken();
                object.put(name, value(parser));
            }
            return object;
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser));
            }
            return items;
        }
        return parser.getText();
    }
}
