package org.lagfold.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.lagfold.numerics.Vectors;

/**
 * The crossings of one side's trajectories with the section, ordered into curves.
 *
 * <p>If the orbit crosses m times in a period, crossing c of every trajectory lies on curve {@code c mod m}. Along a
 * curve the points follow the period, and within a period the position at which their trajectory started.
 */
final class Fan {
    private static final double LARGEST_ANGLE = 0.3;
    private static final double LONGEST_SEGMENT = 0.05;
    private static final double SHORTEST_SEGMENT = 0.002;

    /** A crossing, and the position of the trajectory that it belongs to. */
    record Vertex(double position, double[] at) {}

    private final int curves;
    private final NavigableMap<Double, List<double[]>> trajectories = new TreeMap<>();

    Fan(int curves) {
        this.curves = curves;
    }

    void add(double position, List<double[]> crossings) {
        trajectories.put(position, crossings);
    }

    int size() {
        return trajectories.size();
    }

    List<List<Vertex>> curves() {
        int crossings =
                trajectories.values().stream().mapToInt(List::size).min().orElse(0);
        List<List<Vertex>> all = new ArrayList<>();
        for (int first = 0; first < curves; first++) {
            List<Vertex> curve = new ArrayList<>();
            for (int c = first; c < crossings; c += curves) {
                for (Map.Entry<Double, List<double[]>> trajectory : trajectories.entrySet()) {
                    curve.add(new Vertex(
                            trajectory.getKey(), trajectory.getValue().get(c)));
                }
            }
            all.add(curve);
        }
        return all;
    }

    /** The positions of the trajectories that would split the segments which are too long, or lie at a sharp bend. */
    Set<Double> wanted(double[] extent) {
        Set<Double> positions = new TreeSet<>();
        for (List<Vertex> curve : curves()) {
            for (int k = 1; k < curve.size(); k++) {
                double length = Vectors.norm(segment(curve, k, extent));
                boolean bends = angle(curve, k, extent) > LARGEST_ANGLE || angle(curve, k + 1, extent) > LARGEST_ANGLE;
                if (length > LONGEST_SEGMENT || (bends && length > SHORTEST_SEGMENT)) {
                    double from = curve.get(k - 1).position();
                    double to = curve.get(k).position();
                    positions.add((from + (to > from ? to : 1)) / 2);
                }
            }
        }
        return positions;
    }

    /** The angle between the segment that ends at vertex k and the one before it. */
    private static double angle(List<Vertex> curve, int k, double[] extent) {
        if (k < 2 || k >= curve.size()) {
            return 0;
        }
        double[] a = segment(curve, k - 1, extent);
        double[] b = segment(curve, k, extent);
        return Math.acos(Math.max(-1, Math.min(1, Vectors.dot(a, b) / (Vectors.norm(a) * Vectors.norm(b)))));
    }

    private static double[] segment(List<Vertex> curve, int k, double[] extent) {
        double[] segment = Vectors.plus(curve.get(k).at(), -1, curve.get(k - 1).at());
        Arrays.setAll(segment, i -> segment[i] / extent[i]);
        return segment;
    }

    /** The curves, cut at each segment that is still too long, since its chord may lie far from the manifold. */
    List<List<Vertex>> resolved(double[] extent) {
        List<List<Vertex>> parts = new ArrayList<>();
        for (List<Vertex> curve : curves()) {
            int from = 0;
            for (int k = 1; k <= curve.size(); k++) {
                if (k == curve.size() || Vectors.norm(segment(curve, k, extent)) > LONGEST_SEGMENT) {
                    parts.add(curve.subList(from, k));
                    from = k;
                }
            }
        }
        return parts;
    }

    /** The width of all crossings in each coordinate. */
    double[] extent(int dimension) {
        return Limit.extent(trajectories.values().stream().flatMap(List::stream).toList(), dimension);
    }
}
