package org.lagfold.model.graph;

/** A graph, or the work on it, has passed the size that is reasonable to compile. */
public final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public TooLargeException(String message) {
        super(message);
    }
}
