package org.lagfold.api;

import java.util.function.Predicate;

/**
 * A key that a provider accepts in a step or under {@code [methods]}.
 *
 * @param type {@code Integer}, {@code Double}, {@code Boolean} or {@code String}
 * @param expected the allowed values in words, to complete "must be ..."
 */
public record Option<T>(String key, Class<T> type, String description, Predicate<T> allows, String expected) {
    /** An integer from {@code least} to {@code most}. */
    public static Option<Integer> count(String key, int least, int most, String description) {
        return new Option<>(
                key,
                Integer.class,
                description,
                n -> least <= n && n <= most,
                "a whole number from " + least + " to " + most);
    }

    /** A finite number above zero. */
    public static Option<Double> positive(String key, String description) {
        return new Option<>(key, Double.class, description, x -> x > 0 && Double.isFinite(x), "a positive number");
    }
}
