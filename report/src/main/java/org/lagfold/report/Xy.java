package org.lagfold.report;

/** A position, in a diagram's own units or in pixels. */
record Xy(double x, double y) {
    double distance(Xy other) {
        return Math.hypot(x - other.x, y - other.y);
    }

    /** The position a fraction of the way to another. */
    Xy towards(Xy other, double fraction) {
        return new Xy(x + fraction * (other.x - x), y + fraction * (other.y - y));
    }
}
