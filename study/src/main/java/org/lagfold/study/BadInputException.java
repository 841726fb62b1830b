package org.lagfold.study;

/** A study that cannot run as it is written. The message is {@code PLACE: cause, and what to try}. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadInputException(String place, String problem) {
        super(place + ": " + problem);
    }
}
