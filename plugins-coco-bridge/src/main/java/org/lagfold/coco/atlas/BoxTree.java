package org.lagfold.coco.atlas;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.lagfold.numerics.Vectors;

/**
 * Finds the items in a box. A leaf that grows too full is halved across each axis in turn, so the depth is logarithmic
 * whatever the order of the items. Their positions lie in the unit cube.
 */
final class BoxTree<T> {
    private static final int CAPACITY = 16;

    /** Ends the halving where many items share a position. */
    private static final double NARROWEST = 1e-7;

    private record Item<T>(double[] position, T value) {
        boolean isWithin(double[] halfWidths, double[] centre) {
            for (int i = 0; i < centre.length; i++) {
                if (Math.abs(position[i] - centre[i]) > halfWidths[i]) {
                    return false;
                }
            }
            return true;
        }
    }

    private final double[] low;
    private final double[] high;
    private final List<Item<T>> items = new ArrayList<>();
    private final List<BoxTree<T>> halves = new ArrayList<>();
    private final int axis;

    BoxTree(int dimension) {
        this(new double[dimension], Vectors.ones(dimension), 0);
    }

    private BoxTree(double[] low, double[] high, int axis) {
        this.low = low;
        this.high = high;
        this.axis = axis;
    }

    private double middle() {
        return (low[axis] + high[axis]) / 2;
    }

    void add(double[] position, T value) {
        if (!halves.isEmpty()) {
            halves.get(position[axis] < middle() ? 0 : 1).add(position, value);
            return;
        }
        items.add(new Item<>(position, value));
        if (items.size() > CAPACITY && high[axis] - low[axis] > NARROWEST) {
            double[] lowerTop = high.clone();
            double[] upperBottom = low.clone();
            lowerTop[axis] = middle();
            upperBottom[axis] = middle();
            halves.add(new BoxTree<>(low, lowerTop, (axis + 1) % low.length));
            halves.add(new BoxTree<>(upperBottom, high, (axis + 1) % low.length));
            items.forEach(item -> add(item.position(), item.value()));
            items.clear();
        }
    }

    /** Hands over every item that is within the half-widths of a position. */
    void near(double[] position, double[] halfWidths, Consumer<T> action) {
        for (Item<T> item : items) {
            if (item.isWithin(halfWidths, position)) {
                action.accept(item.value());
            }
        }
        if (!halves.isEmpty() && position[axis] - halfWidths[axis] < middle()) {
            halves.get(0).near(position, halfWidths, action);
        }
        if (!halves.isEmpty() && position[axis] + halfWidths[axis] >= middle()) {
            halves.get(1).near(position, halfWidths, action);
        }
    }
}
