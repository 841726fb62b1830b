package org.lagfold.study;

import java.util.BitSet;

/**
 * Keeps the TOML parser's work within bounds. It takes some hundred bytes for each line, key and value, and a time that
 * grows with the square of the number of empty or comment lines in a row.
 */
final class LeanToml {
    private static final int MOST_LINES = 50_000;
    private static final int MOST_SIGNS = 200_000;
    private static final String ADVICE = "; write equations and values that follow a rule with 'for'";

    private LeanToml() {}

    /** The text with spaces in place of its comments and empty lines; no character changes its index. */
    static String of(StudyText file) {
        char[] text = file.text().toCharArray();
        BitSet strings = PastedToml.strings(file.text());
        int lines = 0;
        int signs = 0;
        boolean comment = false;
        boolean empty = true;
        for (int at = 0; at < text.length; at++) {
            char c = text[at];
            if (c == '\n' && ++lines > MOST_LINES) {
                throw new Place.InFile(file, at).error("a study has at most " + MOST_LINES + " lines" + ADVICE);
            }
            if (strings.get(at)) {
                empty = false;
            } else if (c == '\n') {
                text[at] = empty ? ' ' : c;
                comment = false;
                empty = true;
            } else if (comment || c == '#') {
                // A control character may look like a line end, so it is left for the parser to refuse.
                text[at] = Character.isISOControl(c) && c < 0x80 ? c : ' ';
                comment = true;
            } else if (c != ' ' && c != '\t') {
                empty = false;
                if ("=,.[{".indexOf(c) >= 0 && ++signs > MOST_SIGNS) {
                    throw new Place.InFile(file, at)
                            .error("a study has at most " + MOST_SIGNS + " of the signs = , . [ { outside quotes"
                                    + ADVICE);
                }
            }
        }
        return new String(text);
    }
}
