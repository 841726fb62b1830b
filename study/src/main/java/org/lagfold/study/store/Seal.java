package org.lagfold.study.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;

/**
 * The checksums of one file of JSON Lines, each of which ends with the field {@code crc}. It covers the checksum of the
 * line before too, so that a line which is lost or moved shows as well as a wrong digit.
 */
final class Seal {
    private static final int LENGTH = ending("00000000").length;

    private String last = "";

    /** The next line, with its line feed. The object must have a field. */
    byte[] close(JsonObject object) throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        Json.writeLine(object, text);
        int body = text.size() - "}\n".length();
        byte[] line = Arrays.copyOf(text.toByteArray(), body + LENGTH + 1);
        last = checksum(line, body);
        System.arraycopy(ending(last), 0, line, body, LENGTH);
        line[body + LENGTH] = '\n';
        return line;
    }

    /** Takes the next line without its line feed, and throws {@link IllegalArgumentException} if it does not belong. */
    void check(byte[] line) {
        int body = Math.max(0, line.length - LENGTH);
        String expected = checksum(line, body);
        if (!Arrays.equals(line, body, line.length, ending(expected), 0, LENGTH)) {
            throw new IllegalArgumentException("its checksum is wrong");
        }
        last = expected;
    }

    private String checksum(byte[] line, int body) {
        CRC32 crc = new CRC32();
        crc.update(last.getBytes(US_ASCII));
        crc.update(line, 0, body);
        return digits(crc);
    }

    static String digits(CRC32 crc) {
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }

    private static byte[] ending(String checksum) {
        return (",\"crc\":\"" + checksum + "\"}").getBytes(US_ASCII);
    }
}
