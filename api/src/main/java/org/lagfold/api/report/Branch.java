package org.lagfold.api.report;

import java.util.List;
import org.lagfold.api.result.Point;

/**
 * A curve of solutions.
 *
 * @param find the id of the defining system that its points solve
 * @param points in their order along the curve, the located ones among them
 * @param steps how many of the points are continuation steps
 */
public record Branch(String find, List<Point> points, int steps) {
    public Branch {
        points = List.copyOf(points);
    }
}
