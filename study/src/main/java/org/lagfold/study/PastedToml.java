package org.lagfold.study;

import java.util.BitSet;
import java.util.List;
import org.lagfold.model.text.Typography;

/**
 * Mends TOML that has been through a word processor: its curly quotes, minus signs and unusual spaces. Strings and
 * comments keep their contents, so valid TOML stays as it is; and no character changes its index.
 */
final class PastedToml {
    /** The double and the single quotes, each with the straight one first. */
    private static final List<String> QUOTES = List.of("\"“”„", "'‘’‚");

    private final char[] text;
    private final BitSet strings = new BitSet();

    private PastedToml(String pasted) {
        text = pasted.toCharArray();
        for (int at = 0; at < text.length; ) {
            at = mendFrom(at);
        }
    }

    static String mend(String text) {
        return new String(new PastedToml(text).text);
    }

    /** The indices that lie in strings, quotes included. */
    static BitSet strings(String text) {
        return new PastedToml(text).strings;
    }

    /** Mends the comment, string or character at an index, and gives the index after it. */
    private int mendFrom(int at) {
        if (text[at] == '#') {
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
        int width = isRun(start, 3, quotes) ? 3 : 1;
        String straight = quotes.substring(0, 1);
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
