package org.lagfold.study;

import java.util.regex.Pattern;

/** Guesses the slip behind an error in TOML, from the text round it. */
final class TomlHints {
    /** So much of the line is looked at, on each side of the error. */
    private static final int REACH = 200;

    private TomlHints() {}

    /** What to try. */
    static String at(String text, int index, String cause) {
        int lineEnd = text.indexOf('\n', index);
        String before = text.substring(Math.max(text.lastIndexOf('\n', index - 1) + 1, index - REACH), index);
        String after = text.substring(index, Math.min(lineEnd < 0 ? text.length() : lineEnd, index + REACH));
        if (text.startsWith("{\\rtf") || text.startsWith("PK\3\4")) {
            return "this is a word processor's document; save it as plain text";
        }
        if (after.startsWith("```")) {
            return "remove the lines with ```, which fence a block of code in Markdown";
        }
        if (cause.startsWith("Nesting")) {
            return "a study needs no more than five levels, so look for brackets that are not closed";
        }
        if (cause.contains("previously defined")) {
            return "keep only one of the two";
        }
        if (after.matches("[“”„‘’«»].*")) {
            return "put a straight quote (\") at each end of the text";
        }
        if (after.matches("[\\p{Cc}\\p{Cf}].*")) {
            return "delete this invisible character";
        }
        if (after.startsWith("\\") || before.endsWith("\\")) {
            return "a backslash begins an escape; write names without it";
        }
        if (after.matches("[\\p{Nd}\u066B\uFF01-\uFF5E&&[^0-9]].*")) {
            return "write numbers and signs in ASCII, as in 0.5";
        }
        // The parser may stop at the comma, at a leading zero after it, or after the whole number.
        if ((before.matches(".*\\d") && after.matches(",\\d.*")) || before.matches(".*\\d,(\\d+\\s*)?")) {
            return "write a decimal point, not a comma, and put a list in [ ] with commas between its items";
        }
        if (after.startsWith(".") && before.matches(".*[-+=\\[, \\d]")) {
            return "a decimal point needs a digit on each side, as in 0.5 or 1.0";
        }
        if (after.matches("(True|False|TRUE|FALSE)\\b.*")) {
            return "write true and false in lower case";
        }
        if (before.matches("\\s*\\w*|.*\\{(.*,)?\\s*\\w*") && after.matches("[^\\s=:]+\\s*=.*")) {
            return "a name with anything but a-z, 0-9, _ and - needs quotes, as in \"α\" = 1 or \"x[2]\" = 1,"
                    + " and equations go inside equations = \"\"\" ... \"\"\"";
        }
        return before.contains("=")
                ? "text and expressions need quotes, as in tau = \"pi/2\", and each bracket its partner"
                : "each line is KEY = VALUE, a [table] or a # comment";
    }

    /** Where the last multi-line string opens, if nothing closes it; otherwise -1. */
    static int unclosedString(String text) {
        boolean odd = Pattern.compile("\"\"\"").matcher(text).results().count() % 2 == 1;
        return odd ? text.lastIndexOf("\"\"\"") : -1;
    }
}
