package org.lagfold.study.store;

import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * All that decides the result of a step. The methods stand apart, since only those count that the step comes to use.
 *
 * @param version that of lagfold
 * @param fingerprint a digest of all but the methods; absent if that involves Java code, which cannot be compared
 * @param methods the providers and settings, by their keys under {@code [methods]}
 */
public record Recipe(String version, Optional<String> fingerprint, Map<String, String> methods) {
    /** Whether both give the same result to a step that asks for no other methods than these. */
    boolean agreesWith(Recipe other, Collection<String> used) {
        return fingerprint.isPresent()
                && fingerprint.equals(other.fingerprint)
                && used.stream().allMatch(key -> Objects.equals(methods.get(key), other.methods.get(key)));
    }

    JsonObject addTo(JsonObject header) {
        header.put("version", version);
        fingerprint.ifPresent(digest -> header.put("fingerprint", digest));
        new TreeMap<>(methods).forEach(header.child("methods")::put);
        return header;
    }

    static Recipe of(JsonObject header) {
        return new Recipe(
                header.text("version"),
                header.has("fingerprint") ? Optional.of(header.text("fingerprint")) : Optional.empty(),
                header.texts("methods"));
    }
}
