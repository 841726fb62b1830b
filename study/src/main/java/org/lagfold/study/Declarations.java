package org.lagfold.study;

import java.util.List;
import java.util.Objects;
import org.lagfold.api.Option;
import org.lagfold.api.Plugin;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.study.loading.Unusable;

/** Checks what a provider says about itself. The host reads that even in studies that do not use the provider. */
final class Declarations {
    private static final String WORD = "[\\p{L}\\p{N}][\\p{L}\\p{N}._-]*";

    private Declarations() {}

    static void check(Plugin plugin) throws Unusable {
        String who = "its provider " + plugin.getClass().getName();
        if (plugin.id() == null || !plugin.id().matches(WORD)) {
            throw new Unusable(
                    who + " has the id '" + plugin.id() + "'; an id is a word of letters, digits, -, _ and .");
        }
        List<Option<?>> options = plugin.options();
        if (plugin.description() == null || options == null || options.stream().anyMatch(Objects::isNull)) {
            throw new Unusable(who + " gives null for its description or its options; report this to its author");
        }
        if (plugin instanceof DefiningSystem system
                && (system.startsFrom() == null || system.detects() == null || system.markable() == null)) {
            throw new Unusable(
                    who + " gives null for what it starts from, detects or marks; report this to its author");
        }
    }
}
