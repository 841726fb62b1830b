package org.lagfold.study;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Digests of all that decides the result of each step, so that a later run can tell which results still hold. */
final class Fingerprints {
    private static final Set<String> NOT_SHARED = Set.of("title", "methods", "steps");

    private final StringBuilder text = new StringBuilder();
    private boolean holdsCode;

    private Fingerprints() {}

    /** By step. One that involves Java code has none, since code cannot be compared. */
    static Map<String, String> of(Plan plan) {
        Map<String, String> digests = new LinkedHashMap<>();
        for (StepPlan step : plan.steps()) {
            Fingerprints print = new Fingerprints();
            if (step.start() instanceof Start.From from) {
                print.holdsCode = !digests.containsKey(from.step());
                print.word(digests.getOrDefault(from.step(), ""));
            }
            print.word(Plugins.hostVersion());
            print.word(step.source().model().variables());
            print.entries(plan.study().entries(), NOT_SHARED);
            print.methods(step.methods());
            if (step.task() instanceof Task.Branching task) {
                task.systems().forEach(system -> print.word(system.id()));
            }
            Table own = plan.study().table("steps", "[steps.NAME]").table(step.name(), "[steps.NAME]");
            print.entries(own.entries(), Set.copyOf(step.methods().keys()));
            if (!print.holdsCode) {
                digests.put(step.name(), print.digest());
            }
        }
        return digests;
    }

    /** Where the rows of a sweep are computed decides nothing. */
    private void methods(Methods methods) {
        Set<String> idle = new HashSet<>();
        methods.providers().forEach((service, provider) -> {
            if (service == Service.EXECUTOR) {
                provider.options().forEach(option -> idle.add(option.key()));
            } else {
                word(provider.id());
            }
        });
        word(methods.tolerance());
        entries(List.copyOf(new TreeMap<>(methods.settings()).values()), idle);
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

    private String digest() {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256")
                            .digest(text.toString().getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
