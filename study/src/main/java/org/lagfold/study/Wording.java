package org.lagfold.study;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Range;
import org.lagfold.api.report.Digits;
import org.lagfold.model.text.Suggestions;

/** Phrases that several messages share. */
final class Wording {
    private static final int MOST_LISTED = 30;

    private Wording() {}

    /** Says that a name is not {@code what}, and which one was meant, or else which ones are. */
    static String unknown(String name, String what, Collection<String> known) {
        String advice = Suggestions.guess(name, known)
                .orElse(known.isEmpty() ? "there are none" : "choose from " + list(known));
        return "'" + name + "' is not " + what + "; " + advice;
    }

    static String list(Collection<String> names) {
        String listed = names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
        return names.size() > MOST_LISTED ? listed + " and " + (names.size() - MOST_LISTED) + " more" : listed;
    }

    static String values(NamedValues values, List<String> names) {
        return list(names.stream()
                .map(name -> name + " = " + Digits.of(values.get(name)))
                .toList());
    }

    static String range(Range range) {
        return "[" + Digits.of(range.low()) + ", " + Digits.of(range.high()) + "]";
    }

    static String startOutside(String name, double value, Range range) {
        return "the start " + name + " = " + Digits.of(value) + " lies outside the range " + range(range)
                + "; widen the range in 'vary', or start inside it";
    }
}
