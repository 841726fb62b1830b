package org.lagfold.study.store;

import java.io.IOException;
import java.nio.file.Path;
import org.lagfold.api.report.Digits;

/** The version of the stored files. Adding a field keeps it; changing or removing one raises it. */
final class Format {
    static final int VERSION = 1;

    private Format() {}

    /** The beginning of a file of some kind. */
    static JsonObject header(String kind) {
        return new JsonObject().put("lagfold", kind).put("format", VERSION);
    }

    static void check(JsonObject header, String kind, Path file) throws IOException {
        double version = header.number("format");
        if (version > VERSION) {
            throw new IOException(file + " has format " + Digits.of(version) + ", and this lagfold reads only format "
                    + VERSION + "; use a newer lagfold");
        }
        if (version != VERSION || !header.text("lagfold").equals(kind)) {
            throw new IllegalArgumentException("its header is not that of lagfold's " + kind);
        }
    }

    static IOException damaged(String where, Exception cause) {
        String why = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        return new IOException(where + " is damaged (" + why + ")", cause);
    }
}
