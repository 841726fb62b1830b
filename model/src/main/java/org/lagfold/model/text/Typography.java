package org.lagfold.model.text;

/** The signs that word processors, web pages and PDF files put in place of those on a keyboard. */
public final class Typography {
    private Typography() {}

    /** The ASCII character that a code point stands for, or else the code point itself. */
    public static int plain(int c) {
        return switch (c) {
            case '−', '–', '—', '‐', '‑', '‒', '－' -> '-';
            case '·', '×', '⋅', '∗' -> '*';
            case '′', '’', '‘', 'ʹ', '´' -> '\'';
            // Spaces without width, and the marks that right-to-left editors put round Latin text.
            case 0x200B, 0x2060, 0xFEFF, 0x200E, 0x200F, 0x061C -> ' ';
            default -> Character.getType(c) == Character.SPACE_SEPARATOR ? ' ' : c;
        };
    }

    /** The text with each sign made {@link #plain(int) plain}; no character changes its index. */
    public static String plain(String text) {
        char[] characters = text.toCharArray();
        for (int k = 0; k < characters.length; k++) {
            characters[k] = (char) plain(characters[k]);
        }
        return new String(characters);
    }
}
