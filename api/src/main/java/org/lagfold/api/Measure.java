package org.lagfold.api;

/** A computed number, and the size below which it cannot be told from zero. */
public record Measure(double value, double noise) {
    /** The sign of the value, or 0 if that is noise or NaN. */
    public int sign() {
        return value > noise ? 1 : value < -noise ? -1 : 0;
    }
}
