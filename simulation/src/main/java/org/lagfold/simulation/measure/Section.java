package org.lagfold.simulation.measure;

import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import org.lagfold.api.simulation.Piece;
import org.lagfold.simulation.flow.Probe;

/** Locates the downward zero crossings of an expression. */
public final class Section implements Watcher {
    private final Probe level;
    private final DoubleConsumer crossed;
    private boolean above;
    private long count;
    private double first;
    private double last;

    public Section(Probe level, DoubleConsumer crossed) {
        this.level = level;
        this.crossed = crossed;
    }

    @Override
    public void watch(Piece piece, double end) {
        double a = piece.start();
        for (int part = 1; part <= Roots.PARTS; part++) {
            double b = part == Roots.PARTS ? end : piece.start() + (end - piece.start()) * part / Roots.PARTS;
            double value = level.at(b);
            if (above && value <= 0) {
                last = locate(a, b);
                first = count++ == 0 ? last : first;
                crossed.accept(last);
            }
            above = value > 0;
            a = b;
        }
    }

    private double locate(double a, double b) {
        double low = a;
        double high = b;
        for (int k = 0; k < 48; k++) {
            double middle = (low + high) / 2;
            if (level.at(middle) > 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    public long count() {
        return count;
    }

    /** The mean time between crossings, once there are two. */
    public OptionalDouble returnTime() {
        return count < 2 ? OptionalDouble.empty() : OptionalDouble.of((last - first) / (count - 1));
    }
}
