package org.lagfold.report;

/** A position, in a diagram's own units or in pixels. */
record Xy(double x, double y) {
    static final Xy ORIGIN = new Xy(0, 0);

    boolean isFinite() {
        return Double.isFinite(x) && Double.isFinite(y);
    }

    double distance(Xy other) {
        return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
    }

    /** From the segment between two positions. */
    double distance(Xy from, Xy to) {
        double dx = to.x - from.x;
        double dy = to.y - from.y;
        double along = ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy);
        return distance(along > 0 ? from.towards(to, Math.min(1, along)) : from);
    }

    /** The position a fraction of the way to another. */
    Xy towards(Xy other, double fraction) {
        return new Xy(x + fraction * (other.x - x), y + fraction * (other.y - y));
    }
}
