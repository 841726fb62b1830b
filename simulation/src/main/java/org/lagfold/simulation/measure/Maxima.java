package org.lagfold.simulation.measure;

import java.util.function.DoubleConsumer;
import org.lagfold.api.simulation.Piece;

/** Reports the local maxima of the first variable, for an orbit diagram. */
public final class Maxima implements Watcher {
    private final DoubleConsumer found;
    private boolean rising;

    public Maxima(DoubleConsumer found) {
        this.found = found;
    }

    @Override
    public void watch(Piece piece, double end) {
        double last = piece.fraction(end);
        for (int part = 0; part <= Roots.PARTS; part++) {
            double b = last * part / Roots.PARTS;
            boolean risesThere = piece.slope(0, b) > 0;
            if (rising && !risesThere) {
                found.accept(piece.value(0, part == 0 ? 0 : Roots.ofSlope(piece, 0, b - last / Roots.PARTS, b)));
            }
            rising = risesThere;
        }
    }
}
