package org.lagfold.study;

import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Keys of the study format whose features this version lacks. They get a better message than a misspelling. */
final class AbsentFeatures {
    private static final Map<String, List<String>> KEYS = Map.of(
            "symmetries", List.of("symmetry"),
            "automatic diagrams", List.of("depth"));

    private AbsentFeatures() {}

    /** Refuses such keys, unless a plugin has made them known. */
    static void refuse(Table table, Collection<String> known) {
        for (Entry entry : table.entries()) {
            KEYS.forEach((feature, keys) -> {
                if (keys.contains(entry.key()) && !known.contains(entry.key())) {
                    throw entry.keyPlace()
                            .error("'" + entry.key() + "' belongs to " + feature
                                    + ", which this installation of lagfold does not have; remove it");
                }
            });
        }
    }
}
