package org.lagfold.diagram;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.result.Point;

/**
 * Where along one parameter a diagram has a stable solution. Elsewhere the motion goes to something that it does not
 * show.
 */
final class StableStretches {
    /** Narrower gaps, as a share of the range, lie where one branch hands over to the next. */
    private static final double NARROW = 1e-4;

    private final FreeParameter free;
    private final List<Range> stable = new ArrayList<>();
    private boolean anyKnown;

    StableStretches(FreeParameter free) {
        this.free = free;
    }

    /** Takes a branch's points in their order. */
    void add(List<Point> points) {
        for (int k = 1; k < points.size(); k++) {
            List<Point> ends = points.subList(k - 1, k + 1);
            anyKnown |= ends.get(1).spectrum().trusted();
            double one = ends.get(0).solution().parameters().get(free.name());
            double other = ends.get(1).solution().parameters().get(free.name());
            if (one != other
                    && ends.stream().allMatch(end -> end.spectrum().unstable().orElse(1) == 0)) {
                stable.add(new Range(Math.min(one, other), Math.max(one, other)));
            }
        }
    }

    /** The stretches without one; none if stability is known nowhere. */
    List<Range> gaps() {
        stable.sort(Comparator.comparingDouble(Range::low));
        List<Range> gaps = new ArrayList<>();
        double reached = free.range().low();
        for (int k = 0; anyKnown && k <= stable.size(); k++) {
            double next = k < stable.size() ? stable.get(k).low() : free.range().high();
            if (next - reached > NARROW * free.range().width()) {
                gaps.add(new Range(reached, next));
            }
            reached = k < stable.size() ? Math.max(reached, stable.get(k).high()) : reached;
        }
        return gaps;
    }
}
