package org.lagfold.api;

/** A computation that cannot go on. The message is for the user: what happened, where, and what to try. */
public final class ComputationException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why a step failed. */
    public enum Reason {
        /** An iteration did not converge. */
        NO_CONVERGENCE,
        /** The equations have no value at the point. */
        UNDEFINED,
        /** The step cannot start from what it was given. */
        BAD_START,
        /** A provider is missing or broke its contract. */
        PLUGIN
    }

    private final Reason reason;

    public ComputationException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
