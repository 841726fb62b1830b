package org.lagfold.model.text;

/** A word of the equation language. Its text is in plain spelling: {@code **} has become {@code ^}. */
record Token(Kind kind, String text, Span span) {
    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        /** The end of a statement or of the text. */
        END
    }

    boolean is(String word) {
        return text.equals(word);
    }
}
