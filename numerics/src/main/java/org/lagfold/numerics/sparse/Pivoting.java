package org.lagfold.numerics.sparse;

import java.util.Optional;

/** Rules for choosing pivots, from the one with the least fill to the one with the least growth. */
enum Pivoting {
    LAX(0.05, 0x1p-14),
    WARY(0.05, 0x1p-5),
    STRICT(0.9, 0x1p-5);

    private final double threshold;
    private final double denseMerit;

    Pivoting(double threshold, double denseMerit) {
        this.threshold = threshold;
        this.denseMerit = denseMerit;
    }

    /** The diagonal is the pivot if it is at least this share of the column's best candidate. */
    double threshold() {
        return threshold;
    }

    /**
     * The share of its size that an entry of a dense row counts for. A phase condition's row, taken as a pivot, would
     * fill every row below it, and each of those the next.
     */
    double denseMerit() {
        return denseMerit;
    }

    Optional<Pivoting> stricter() {
        return switch (this) {
            case LAX -> Optional.of(WARY);
            case WARY -> Optional.of(STRICT);
            case STRICT -> Optional.empty();
        };
    }
}
