package org.lagfold.study;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Checks the names of the steps and their links through {@code from}. */
final class StepGraph {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_-]{0,59}");
    private static final Pattern WINDOWS_DEVICE = Pattern.compile("(?i)con|prn|aux|nul|(com|lpt)[\\d¹²³]");
    private static final int MOST_STEPS = 1000;

    private StepGraph() {}

    static Table body(Entry step) {
        return step.table("[steps.NAME], with its keys on the lines below");
    }

    /** The steps, each after the one that it starts from. */
    static List<Entry> parentsFirst(Table steps) {
        checkNames(steps);
        Map<String, Entry> ordered = new LinkedHashMap<>();
        for (Entry step : steps.entries()) {
            List<Entry> ancestry = new ArrayList<>();
            Optional<Entry> next = Optional.of(step);
            while (next.isPresent() && !ordered.containsKey(next.get().key())) {
                ancestry.add(next.get());
                next = parent(ancestry, steps);
            }
            for (int i = ancestry.size() - 1; i >= 0; i--) {
                ordered.put(ancestry.get(i).key(), ancestry.get(i));
            }
        }
        return List.copyOf(ordered.values());
    }

    /** The parent of the last of a line of steps. */
    private static Optional<Entry> parent(List<Entry> ancestry, Table steps) {
        return body(ancestry.get(ancestry.size() - 1)).get("from").map(from -> {
            String name = PointReference.stepOf(from);
            List<String> names = ancestry.stream().map(Entry::key).toList();
            if (names.contains(name)) {
                String circle = String.join(" from ", names.subList(names.indexOf(name), names.size()));
                throw from.place()
                        .error("the steps start from each other in a circle (" + circle + " from " + name
                                + "); let one of them start from [state] or a guess");
            }
            return steps.get(name).orElseThrow(() -> from.place().error(Wording.unknown(name, "a step", steps.keys())));
        });
    }

    /** A step's name becomes a file name, which must work on any system. */
    private static void checkNames(Table steps) {
        if (steps.entries().size() > MOST_STEPS) {
            throw steps.entries()
                    .get(MOST_STEPS)
                    .keyPlace()
                    .error("a study has at most " + MOST_STEPS + " steps; split it, or use a sweep");
        }
        Map<String, String> byFileName = new HashMap<>();
        for (Entry step : steps.entries()) {
            String name = step.key();
            if (!NAME.matcher(name).matches()) {
                throw step.keyPlace()
                        .error("'" + name + "' cannot name a step, since files are named after it;"
                                + " use up to 60 letters, digits, _ and -, and do not begin with -");
            }
            if (WINDOWS_DEVICE.matcher(name).matches()) {
                throw step.keyPlace()
                        .error("'" + name + "' cannot name a step, since Windows allows no such file; rename it");
            }
            String folded = Normalizer.normalize(name, Normalizer.Form.NFC)
                    .toUpperCase(Locale.ROOT)
                    .toLowerCase(Locale.ROOT);
            String rival = byFileName.put(folded, name);
            if (rival != null) {
                throw step.keyPlace()
                        .error("the steps '" + rival + "' and '" + name
                                + "' would share their files where case is ignored; rename one");
            }
        }
    }
}
