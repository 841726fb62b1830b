package org.lagfold.report;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A name as it is printed: {@code kappa1} is a kappa with the subscript 1.
 *
 * @param index empty if there is none
 */
record Symbol(String base, String index) {
    private static final List<String> GREEK = List.of(
            ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma"
                            + " tau upsilon phi chi psi omega")
                    .split(" ", -1));
    private static final Pattern INDEXED = Pattern.compile("(\\p{L}+)(?:_([\\p{L}\\d_]+)|(\\d+))");
    private static final String BAR = "bar";

    static Symbol of(String name) {
        Matcher parts = INDEXED.matcher(name);
        return parts.matches()
                ? new Symbol(letter(parts.group(1)), letter(Objects.requireNonNullElse(parts.group(2), parts.group(3))))
                : new Symbol(letter(name), "");
    }

    private static String letter(String word) {
        if (word.endsWith(BAR) && word.length() > BAR.length()) {
            String under = letter(word.substring(0, word.length() - BAR.length()));
            return under.length() == 1 ? under + "\u0304" : word;
        }
        int position = GREEK.indexOf(word.equals("eps") ? "epsilon" : word);
        if (position >= 0) {
            return Character.toString('α' + position);
        }
        int capital = GREEK.indexOf(word.toLowerCase(Locale.ROOT));
        return capital >= 0 && !word.equals("Varsigma") && GREEK.get(capital).endsWith(word.substring(1))
                ? Character.toString('Α' + capital)
                : word;
    }

    /** A text with the names of its small Greek letters in their place. */
    static String spelt(String text) {
        StringBuilder spelt = new StringBuilder();
        text.chars().forEach(c -> spelt.append('α' <= c && c <= 'ω' ? GREEK.get(c - 'α') : Character.toString(c)));
        return spelt.toString();
    }

    /** Whether a bar stands over the letter. */
    boolean isBarred() {
        return base.endsWith("\u0304");
    }

    /** Single letters are italic, and words upright. */
    boolean isLetter() {
        return base.length() == 1 || isBarred();
    }
}
