package org.lagfold.study.store;

import java.io.IOException;
import java.nio.file.Path;
import org.lagfold.api.report.Digits;

/**
 * The version of the stored files. Adding a field or a kind of line keeps it, since a reader passes over those that it
 * does not know. Any other change raises it.
 */
final class Format {
    static final int VERSION = 1;

    /** A file that a later lagfold wrote. */
    static final class Newer extends IOException {
        private static final long serialVersionUID = 1L;

        Newer(Path file, double version) {
            super(file + " has format " + Digits.of(version) + ", and this lagfold reads only format " + VERSION
                    + "; use a newer lagfold");
        }
    }

    private Format() {}

    /** The beginning of a file of some kind. */
    static JsonObject header(String kind) {
        return new JsonObject().put("lagfold", kind).put("format", VERSION);
    }

    /** Reads a file's first line. The version comes before the checksum, which a later format may compute otherwise. */
    static JsonObject readHeader(byte[] line, String kind, Seal seal, Path file) throws Newer {
        JsonObject header = Json.read(line);
        double version = header.number("format");
        if (version > VERSION) {
            throw new Newer(file, version);
        }
        if (version != VERSION || !header.text("lagfold").equals(kind)) {
            throw new IllegalArgumentException("its header is not that of lagfold's " + kind);
        }
        seal.check(line);
        return header;
    }

    static IOException damaged(String where, RuntimeException cause) {
        String why = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        return new IOException(where + " is damaged (" + why + ")", cause);
    }
}
