package org.lagfold.study;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/**
 * The text of a study file, without a byte-order mark, with line feeds alone, with accents composed and with
 * {@link PastedToml pasted signs} mended. The one place that decodes input.
 *
 * @param name how messages name the file
 */
record StudyText(String name, String text) {
    private static final int MOST_BYTES = 1 << 20;

    /** In bytes taken as Latin-1: a usual character of UTF-8, or a whole word of another script. */
    private static final String NOT_WESTERN =
            "[\\xC2-\\xC5\\xCE\\xCF\\xE2\\xEF][\\x80-\\xBF]|[\\xC0-\\xFF]{4}|[\\x80-\\xFF&&[^\\x93\\x94\\xA0]]{5}";

    private static final Pattern ESCAPE =
            Pattern.compile("\\\\(x\\p{XDigit}{2}|u\\p{XDigit}{4}|U\\p{XDigit}{8}|[!-~])");

    StudyText {
        requireSmall(name, text.length());
        text = PastedToml.mend(composed(text.startsWith("\uFEFF") ? text.substring(1) : text)
                .replace("\r\n", "\n")
                .replace('\r', '\n'));
    }

    /** The last letter of an escape takes no accent, since it does not stand for itself. */
    private static String composed(String text) {
        StringBuilder composed = new StringBuilder();
        int from = 0;
        for (Matcher escape = ESCAPE.matcher(text); escape.find(); from = escape.end()) {
            composed.append(Normalizer.normalize(text.substring(from, escape.start()), Normalizer.Form.NFC))
                    .append(escape.group());
        }
        return composed.append(Normalizer.normalize(text.substring(from), Normalizer.Form.NFC))
                .toString();
    }

    static StudyText read(Path file) {
        String name = file.toString();
        if (Files.isDirectory(file)) {
            throw new BadInputException(name, "this is a folder; name the study file itself");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            requireSmall(name, bytes.length);
            return decode(name, bytes);
        } catch (NoSuchFileException e) {
            throw new BadInputException(name, "there is no such file; check the path");
        } catch (AccessDeniedException e) {
            throw new BadInputException(name, "you may not read this file; check its permissions");
        } catch (IOException e) {
            throw new BadInputException(name, "this file cannot be read: " + e.getMessage());
        }
    }

    private static void requireSmall(String name, int size) {
        if (size > MOST_BYTES) {
            throw new BadInputException(
                    name,
                    "a study has at most " + (MOST_BYTES >> 20)
                            + " MB; check that this is the right file, or write repeated equations with 'for'");
        }
    }

    private static StudyText decode(String name, byte[] bytes) {
        Charset charset = charset(bytes);
        CharBuffer chars = CharBuffer.allocate(bytes.length);
        boolean failed =
                charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
        StudyText decoded = new StudyText(name, chars.flip().toString());
        if (!failed) {
            return decoded;
        }
        Place first = new Place.InFile(decoded, decoded.text.length());
        String western = new String(bytes, Charset.forName("windows-1252"));
        if (!charset.equals(UTF_8)
                || western.indexOf('\uFFFD') >= 0
                || Pattern.compile(NOT_WESTERN)
                        .matcher(new String(bytes, ISO_8859_1))
                        .find()) {
            throw first.error("this character is not valid " + charset
                    + ", nor does the file look like Windows-1252; save it as UTF-8");
        }
        // Code pages cannot be told apart for certain, so the user is shown the guess.
        LoggerFactory.getLogger(StudyText.class)
                .warn(
                        "{}: this is not UTF-8, and is read as '{}' of Windows-1252; if that is wrong, save the file as UTF-8",
                        first.describe(),
                        western.charAt(chars.length()));
        return new StudyText(name, western);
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
