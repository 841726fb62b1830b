package org.lagfold.study.loading;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The first two numbers of a version of lagfold. A release that changes only the third adds nothing to the API. */
public record Release(int major, int minor) {
    private static final Pattern VERSION = Pattern.compile("(\\d{1,9})(?:\\.(\\d{1,9}))?(?:[-.+].*)?");

    /** The whole version of this lagfold, as the build wrote it. */
    public static String version() {
        try (InputStream in = Objects.requireNonNull(Release.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Release own() {
        return parse(version()).orElseThrow();
    }

    static Optional<Release> parse(String version) {
        Matcher parts = VERSION.matcher(version.strip());
        return parts.matches()
                ? Optional.of(new Release(
                        Integer.parseInt(parts.group(1)),
                        Integer.parseInt(Objects.requireNonNullElse(parts.group(2), "0"))))
                : Optional.empty();
    }

    boolean isNewerThan(Release other) {
        return major != other.major ? major > other.major : minor > other.minor;
    }

    @Override
    public String toString() {
        return major + "." + minor;
    }
}
