package org.lagfold.report;

import java.util.List;

/** A box in pixels; y grows downwards. */
record Rectangle(double left, double top, double right, double bottom) {
    static Rectangle around(Xy centre, double width, double height) {
        return new Rectangle(
                centre.x() - width / 2, centre.y() - height / 2, centre.x() + width / 2, centre.y() + height / 2);
    }

    double width() {
        return right - left;
    }

    double height() {
        return bottom - top;
    }

    Xy centre() {
        return new Xy((left + right) / 2, (top + bottom) / 2);
    }

    /** Its corners, and the first again. */
    List<Xy> outline() {
        return List.of(
                new Xy(left, top), new Xy(right, top), new Xy(right, bottom), new Xy(left, bottom), new Xy(left, top));
    }

    /** A bit for each side that a position lies beyond. */
    int sidesBeyond(Xy p) {
        return (p.x() < left ? 1 : 0) | (p.x() > right ? 2 : 0) | (p.y() < top ? 4 : 0) | (p.y() > bottom ? 8 : 0);
    }

    boolean overlaps(Rectangle other) {
        return left < other.right && other.left < right && top < other.bottom && other.top < bottom;
    }

    boolean contains(Rectangle other) {
        return left <= other.left && other.right <= right && top <= other.top && other.bottom <= bottom;
    }

    /** Its point that is nearest to a position. */
    Xy nearest(Xy p) {
        return new Xy(Math.max(left, Math.min(right, p.x())), Math.max(top, Math.min(bottom, p.y())));
    }
}
