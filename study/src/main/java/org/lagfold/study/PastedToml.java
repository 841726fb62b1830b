package org.lagfold.study;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import org.lagfold.model.text.Typography;

/**
 * Mends TOML that has been through a word processor: its curly quotes, minus signs, unusual spaces and line separators.
 * Wherever TOML itself has a reading, that one holds, so a valid study stays as it is. No character changes its index.
 */
final class PastedToml {
    /** The double and the single quotes, each with the straight one first. */
    private static final List<String> QUOTES = List.of("\"“”„", "'‘’‚");

    /** Unicode's separators of lines and paragraphs, which TOML allows only as text in strings and comments. */
    private static final String SEPARATORS = "\u2028\u2029";

    /** What TOML allows after a string, besides blanks. */
    private static final String AFTER_STRING = "\n#,]}=.";

    private final char[] text;
    private final BitSet comments = new BitSet();
    private final BitSet strings = new BitSet();

    private PastedToml(String pasted) {
        text = pasted.toCharArray();
        for (int at = 0; at < text.length; ) {
            at = mendFrom(at);
        }
    }

    static String mend(String text) {
        PastedToml pasted = new PastedToml(text);
        if (pasted.endsLinesWithSeparators()) {
            pasted = new PastedToml(text.replaceAll("[" + SEPARATORS + "]", "\n"));
        }
        return new String(pasted.text);
    }

    /** That is so if one stands where TOML forbids it, or if there is no other line: a valid study has at least two. */
    private boolean endsLinesWithSeparators() {
        boolean found = false;
        for (int at = 0; at < text.length; at++) {
            if (isSeparator(at)) {
                if (!strings.get(at) && !comments.get(at)) {
                    return true;
                }
                found = true;
            }
        }
        return found && new String(text).strip().indexOf('\n') < 0;
    }

    private boolean isSeparator(int at) {
        return SEPARATORS.indexOf(text[at]) >= 0;
    }

    /** The first separator after which a comment goes on, though an editor may show a new line there. */
    static OptionalInt separatorInComment(String text) {
        PastedToml toml = new PastedToml(text);
        return toml.comments.stream()
                .filter(at -> toml.isSeparator(at) && at + 1 < text.length() && toml.comments.get(at + 1))
                .findFirst();
    }

    /** The indices that lie in strings, quotes included. */
    static BitSet strings(String text) {
        return new PastedToml(text).strings;
    }

    /** Mends the comment, string or character at an index, and gives the index after it. */
    private int mendFrom(int at) {
        if (text[at] == '#') {
            comments.set(at, lineEnd(at));
            return lineEnd(at);
        }
        for (String quotes : QUOTES) {
            if (quotes.indexOf(text[at]) >= 0) {
                int end = string(at, quotes);
                strings.set(at, end);
                return end;
            }
        }
        text[at] = (char) Typography.plain(text[at]);
        return at + 1;
    }

    /** Straightens the quotes round a string. Gives the index after it. */
    private int string(int start, String quotes) {
        String straight = quotes.substring(0, 1);
        boolean triple = isRun(start, 3, straight) || (isRun(start, 3, quotes) && !isValidString(start, straight));
        int width = triple ? 3 : 1;
        // Between straight quotes a curly one is text, unless nothing else would end the string.
        int close = isRun(start, width, straight) ? closing(start + width, width, straight) : -1;
        if (close < 0) {
            close = closing(start + width, width, quotes);
        }
        if (close < 0) {
            return width == 1 ? lineEnd(start) : text.length;
        }
        for (int k = 0; k < width; k++) {
            text[start + k] = quotes.charAt(0);
            text[close + k] = quotes.charAt(0);
        }
        return close + width;
    }

    /** Whether a string of one line begins here as it stands, be its first characters curly quotes. */
    private boolean isValidString(int start, String straight) {
        int close = isRun(start, 1, straight) ? closing(start + 1, 1, straight) : -1;
        if (close < 0) {
            return false;
        }
        int next = close + 1;
        while (isRun(next, 1, " \t")) {
            next++;
        }
        return next == text.length || isRun(next, 1, AFTER_STRING);
    }

    /** Where the quotes that end a string begin, or -1. */
    private int closing(int from, int width, String quotes) {
        for (int at = from; at < text.length && (width == 3 || text[at] != '\n'); at++) {
            if (text[at] == '\\' && quotes.startsWith("\"")) {
                at++;
            } else if (isRun(at, width, quotes) && (width == 1 || !isRun(at + 1, 3, quotes))) {
                return at;
            }
        }
        return -1;
    }

    private boolean isRun(int from, int length, String quotes) {
        for (int at = from; at < from + length; at++) {
            if (at >= text.length || quotes.indexOf(text[at]) < 0) {
                return false;
            }
        }
        return true;
    }

    private int lineEnd(int from) {
        int at = from;
        while (at < text.length && text[at] != '\n') {
            at++;
        }
        return at;
    }
}
