package org.lagfold.simulation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.lagfold.numerics.Vectors;

/** Recognizes that a sequence of points has settled on a cycle. */
final class Limit {
    private static final int LONGEST_CYCLE = 128;
    private static final double SETTLED = 1e-6;

    private Limit() {}

    /** The last cycle, if it repeats the one before to a small part of the extent; otherwise nothing. */
    static List<double[]> of(List<double[]> points, double[] extent) {
        int size = points.size();
        for (int length = 1; length <= Math.min(LONGEST_CYCLE, size / 3); length++) {
            boolean repeats = true;
            for (int k = size - 2 * length; repeats && k < size; k++) {
                repeats = distance(points.get(k), points.get(k - length), extent) <= SETTLED;
            }
            if (repeats) {
                return points.subList(size - length, size);
            }
        }
        return List.of();
    }

    static double distance(double[] a, double[] b, double[] extent) {
        return Vectors.scaledMax(Vectors.plus(a, -1, b), extent);
    }

    /** The width of the points in each coordinate, or a small part of their size if they all agree. */
    static double[] extent(List<double[]> points, int dimension) {
        double[] extent = new double[dimension];
        Arrays.setAll(extent, i -> {
            DoubleSummaryStatistics values =
                    points.stream().mapToDouble(point -> point[i]).summaryStatistics();
            double size = Math.max(values.getMax(), -values.getMin());
            return Math.max(Math.max(values.getMax() - values.getMin(), 0.1 * size), Double.MIN_NORMAL);
        });
        return extent;
    }
}
