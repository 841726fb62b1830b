package org.lagfold.api.report;

import java.util.List;
import java.util.Optional;
import org.lagfold.api.result.Cover;
import org.lagfold.api.result.Point;

/**
 * A curve of solutions, or a manifold of higher dimension.
 *
 * @param find the id of the defining system that its points solve
 * @param varied the parameters that are free on it
 * @param points in their order along a curve, the located ones among them
 * @param steps how many of the points are continuation steps
 * @param cover present unless it is a curve
 */
public record Branch(String find, List<String> varied, List<Point> points, int steps, Optional<Cover> cover) {
    public Branch {
        varied = List.copyOf(varied);
        points = List.copyOf(points);
    }

    /** A curve. */
    public Branch(String find, List<String> varied, List<Point> points, int steps) {
        this(find, varied, points, steps, Optional.empty());
    }
}
