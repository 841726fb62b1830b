package org.lagfold.simulation.measure;

import org.lagfold.api.simulation.Piece;

/** Where a piece or its slope takes a value. Bisection needs no storage, and no luck at a double root. */
final class Roots {
    /** A step is searched in this many parts. */
    static final int PARTS = 4;

    private Roots() {}

    /** The s at which a component passes a level between a and b. */
    static double ofValue(Piece piece, int i, double level, double a, double b) {
        boolean below = piece.value(i, a) < level;
        double low = a;
        double width = b - a;
        for (int k = 0; k < 48; k++) {
            width /= 2;
            low += (piece.value(i, low + width) < level) == below ? width : 0;
        }
        return low;
    }

    /** The s at which a component turns between a and b; half the digits give all of the value there. */
    static double ofSlope(Piece piece, int i, double a, double b) {
        boolean rising = piece.slope(i, a) > 0;
        double low = a;
        double width = b - a;
        for (int k = 0; k < 26; k++) {
            width /= 2;
            low += (piece.slope(i, low + width) > 0) == rising ? width : 0;
        }
        return low;
    }
}
