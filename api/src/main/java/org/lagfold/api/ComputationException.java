package org.lagfold.api;

import java.util.Locale;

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
        /** A simulation would need the future. */
        NEGATIVE_DELAY,
        /** A solution grows without bound. */
        BLOW_UP,
        /** A provider is missing or broke its contract. */
        PLUGIN;

        /** The name in results, such as {@code no-convergence}. */
        public String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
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
