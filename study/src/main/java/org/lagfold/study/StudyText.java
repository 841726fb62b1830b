package org.lagfold.study;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;

/**
 * The text of a study file, without a byte-order mark, with line feeds alone and with accents composed. The one place
 * that decodes input.
 *
 * @param name how messages name the file
 */
record StudyText(String name, String text) {
    private static final int MOST_BYTES = 16 << 20;

    StudyText {
        text = Normalizer.normalize(text.startsWith("\uFEFF") ? text.substring(1) : text, Normalizer.Form.NFC)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    static StudyText read(Path file) {
        String name = file.toString();
        if (Files.isDirectory(file)) {
            throw new BadInputException(name, "this is a folder; name the study file itself");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new BadInputException(name, "a study file has at most 16 MB; is this the right file?");
            }
            return decode(name, bytes);
        } catch (NoSuchFileException e) {
            throw new BadInputException(name, "there is no such file; check the path");
        } catch (AccessDeniedException e) {
            throw new BadInputException(name, "you may not read this file; check its permissions");
        } catch (IOException e) {
            throw new BadInputException(name, "this file cannot be read: " + e.getMessage());
        }
    }

    private static StudyText decode(String name, byte[] bytes) {
        Charset charset = charset(bytes);
        CharBuffer chars = CharBuffer.allocate(bytes.length);
        boolean failed =
                charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
        StudyText decoded = new StudyText(name, chars.flip().toString());
        if (failed) {
            // Code pages cannot be told apart, and a wrong guess could turn one name into another.
            throw new Place.InFile(decoded, decoded.text.length())
                    .error("this character is not valid " + charset + "; save the file as UTF-8");
        }
        return decoded;
    }

    /** A study begins with a byte-order mark or an ASCII character, so its first bytes show the width and order. */
    private static Charset charset(byte[] b) {
        if (b.length < 4) {
            return UTF_8;
        }
        if (b[0] == 0 && b[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (b[2] == 0 && b[3] == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (b[0] == 0 || (b[0] == (byte) 0xFE && b[1] == (byte) 0xFF)) {
            return UTF_16BE;
        }
        return b[1] == 0 || (b[0] == (byte) 0xFF && b[1] == (byte) 0xFE) ? UTF_16LE : UTF_8;
    }

    /** {@code LINE:COLUMN} of an index, both from 1; a column is a code point. */
    static String lineAndColumn(String text, int index) {
        int end = Math.max(0, Math.min(index, text.length()));
        int lineStart = text.lastIndexOf('\n', end - 1) + 1;
        long line = 1 + text.chars().limit(lineStart).filter(c -> c == '\n').count();
        return line + ":" + (text.codePointCount(lineStart, end) + 1);
    }
}
