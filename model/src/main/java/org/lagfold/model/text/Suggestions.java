package org.lagfold.model.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the word that a misspelt one was meant to be. */
public final class Suggestions {
    /** Comparing takes the square of the length, and nobody types more. */
    private static final int LONGEST = 100;

    private Suggestions() {}

    /** The remedy, after a guess at the spelling if there is one. */
    public static String advise(String name, Collection<String> candidates, String remedy) {
        return guess(name, candidates).map(guess -> guess + " If not, ").orElse("") + remedy;
    }

    /** Asks whether the nearest candidate was meant, and says so if the two only look alike. */
    public static Optional<String> guess(String word, Collection<String> candidates) {
        return nearest(word, candidates).map(nearest -> {
            String question = "did you mean '" + nearest + "'?";
            if (nearest.equals(word) || !folded(nearest).equals(folded(word))) {
                return question;
            }
            boolean onlyCase = nearest.toLowerCase(Locale.ROOT).equals(word.toLowerCase(Locale.ROOT));
            return question + (onlyCase ? " Case matters." : " It looks alike, but has other characters.");
        });
    }

    /** Without case, and with one form for letters that Unicode has twice, as it has mu. */
    private static String folded(String word) {
        return Normalizer.normalize(word, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }

    /**
     * The nearest candidate, if one is near: about one edit for every three letters. An edit adds, drops or changes a
     * letter or swaps two neighbours; the wrong case is free. Of equally near ones the first wins.
     */
    public static Optional<String> nearest(String word, Collection<String> candidates) {
        String typed = folded(word);
        int limit = typed.length() > LONGEST ? 0 : (typed.length() + 1) / 3 + 1;
        String nearest = null;
        for (String candidate : candidates) {
            if (Math.abs(candidate.length() - word.length()) < limit) {
                int distance = distance(typed, folded(candidate));
                if (distance < limit) {
                    limit = distance;
                    nearest = candidate;
                }
            }
        }
        return Optional.ofNullable(nearest);
    }

    /** The optimal string alignment distance, keeping three rows of its table. */
    private static int distance(String a, String b) {
        int[][] d = new int[3][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            int[] row = d[i % 3];
            int[] above = d[(i + 2) % 3];
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    row[j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                row[j] = Math.min(above[j - 1] + change, Math.min(above[j], row[j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    row[j] = Math.min(row[j], d[(i + 1) % 3][j - 2] + 1);
                }
            }
        }
        return d[a.length() % 3][b.length()];
    }
}
