package org.lagfold.distribution;

/** A distribution that cannot be made as asked. The message gives the cause, and what to try. */
final class Refusal extends Exception {
    private static final long serialVersionUID = 1L;

    Refusal(String message) {
        super(message);
    }
}
