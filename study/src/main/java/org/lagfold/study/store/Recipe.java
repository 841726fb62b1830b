package org.lagfold.study.store;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.lagfold.study.loading.Code;

/**
 * All that decides the result of a step. Methods and providers stand apart, since only those count that the step comes to use.
 *
 * @param version that of lagfold
 * @param fingerprint a digest of all but the methods; absent if that involves Java code, which cannot be compared
 * @param methods the providers and settings, by their keys under {@code [methods]}
 * @param providers the code of each, as {@code KEY:ID}, and that of the {@link #HOST}; empty if a file has no such record
 */
public record Recipe(
        String version, Optional<String> fingerprint, Map<String, String> methods, Map<String, Code> providers) {
    public static final String HOST = "lagfold";

    /** Whether both give the same result to a step that asks for no other methods and providers than these. */
    boolean agreesWith(Recipe other, Collection<String> used) {
        return fingerprint.isPresent()
                && fingerprint.equals(other.fingerprint)
                && used.stream().allMatch(key -> Objects.equals(methods.get(key), other.methods.get(key)))
                && otherCode(other, used).isEmpty();
    }

    /**
     * Whether the study is known to ask for something else than it did of such a step. The fingerprint covers lagfold's
     * version too, so those of two versions cannot be compared.
     */
    boolean asksOtherwise(Recipe earlier, Collection<String> used) {
        return (version.equals(earlier.version) && !fingerprint.equals(earlier.fingerprint))
                || Stream.concat(Stream.of("tolerance"), used.stream())
                        .anyMatch(key -> !Objects.equals(methods.get(key), earlier.methods.get(key)));
    }

    /** Why the code behind such a step may differ from that of an earlier run, if it may. */
    Optional<String> otherCode(Recipe earlier, Collection<String> used) {
        if (earlier.providers.isEmpty()) {
            return Optional.of("its results do not say which jars computed them");
        }
        for (String key : Stream.concat(Stream.of(HOST), used.stream()).toList()) {
            Code was = earlier.providers.get(key);
            Code now = providers.get(key);
            if (was != null && now == null) {
                return Optional.of(was.jar() + " no longer provides " + key);
            }
            if (now != null && (was == null || !now.matches(was))) {
                return Optional.of(
                        now.digest().isEmpty()
                                ? "the code of " + now.jar() + " cannot be compared"
                                : now.jar() + " or one of its libraries has changed");
            }
        }
        return Optional.empty();
    }

    JsonObject addTo(JsonObject header) {
        header.put("version", version);
        fingerprint.ifPresent(digest -> header.put("fingerprint", digest));
        new TreeMap<>(methods).forEach(header.child("methods")::put);
        new TreeMap<>(providers).forEach((key, code) -> {
            JsonObject entry = header.child("providers").child(key).put("jar", code.jar());
            code.digest().ifPresent(digest -> entry.put("digest", digest));
        });
        return header;
    }

    static Recipe of(JsonObject header) {
        Map<String, Code> providers = new HashMap<>();
        if (header.has("providers")) {
            JsonObject all = header.object("providers");
            for (String key : all.fields().keySet()) {
                providers.put(key, new Code(all.object(key).text("jar"), optional(all.object(key), "digest")));
            }
        }
        return new Recipe(header.text("version"), optional(header, "fingerprint"), header.texts("methods"), providers);
    }

    private static Optional<String> optional(JsonObject json, String name) {
        return json.has(name) ? Optional.of(json.text(name)) : Optional.empty();
    }
}
