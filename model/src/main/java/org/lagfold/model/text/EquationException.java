package org.lagfold.model.text;

/** A fault in the text of equations. The message gives the cause and a suggestion, but no position. */
public final class EquationException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int offset;

    EquationException(int offset, String message) {
        super(message);
        this.offset = offset;
    }

    /** The index of the offending {@code char} in the text that was given; its length if the text ends too soon. */
    public int offset() {
        return offset;
    }
}
