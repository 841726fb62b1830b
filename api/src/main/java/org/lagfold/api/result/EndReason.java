package org.lagfold.api.result;

import java.util.Locale;

/** Why a branch ends. Only {@link #NO_CONVERGENCE} is a failure. */
public enum EndReason {
    BOUND,
    CLOSED,
    BIFURCATION,
    MAX_PERIOD,
    MAX_POINTS,
    NEGATIVE_DELAY,
    NO_CONVERGENCE;

    /** The name in results, such as {@code max-period}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
