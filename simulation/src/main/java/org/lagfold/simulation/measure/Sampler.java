package org.lagfold.simulation.measure;

import java.util.function.DoubleConsumer;
import org.lagfold.api.simulation.Piece;

/** Passes on equally spaced times as the steps reach them. */
public final class Sampler implements Watcher {
    private final double start;
    private final double spacing;
    private final DoubleConsumer due;
    private long next;

    public Sampler(double start, double spacing, DoubleConsumer due) {
        this.start = start;
        this.spacing = spacing;
        this.due = due;
    }

    @Override
    public void watch(Piece piece, double end) {
        for (; start + next * spacing <= end + 4 * Math.ulp(end); next++) {
            due.accept(Math.min(end, start + next * spacing));
        }
    }
}
