package org.lagfold.study;

/** Finds where a character of a string was written; quotes and escapes make that differ from its offset. */
final class TomlStrings {
    private TomlStrings() {}

    /**
     * The index in the source of the character at {@code offset} in the string's value.
     *
     * @param source valid TOML whose lines end in a line feed alone
     * @param start the index of the opening quote
     */
    static int sourceIndex(String source, int start, int offset) {
        char quote = source.charAt(start);
        boolean multiLine = source.startsWith(String.valueOf(quote).repeat(3), start);
        int index = start + (multiLine ? 3 : 1);
        if (multiLine && source.startsWith("\n", index)) {
            index++;
        }
        int decoded = 0;
        while (index < source.length()) {
            boolean escape = quote == '"' && source.charAt(index) == '\\';
            if (escape && Character.isWhitespace(source.charAt(index + 1))) {
                // A backslash at the end of a line swallows the white space after it.
                do {
                    index++;
                } while (" \t\n".indexOf(source.charAt(index)) >= 0);
                continue;
            }
            int length = escape ? escapeLength(source.charAt(index + 1)) : 1;
            decoded += length == 10 ? Character.charCount(Integer.parseInt(source, index + 2, index + 10, 16)) : 1;
            if (decoded > offset) {
                break;
            }
            index += length;
        }
        return index;
    }

    private static int escapeLength(char letter) {
        return switch (letter) {
            case 'x' -> 4;
            case 'u' -> 6;
            case 'U' -> 10;
            default -> 2;
        };
    }
}
