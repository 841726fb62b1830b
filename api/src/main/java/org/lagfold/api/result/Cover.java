package org.lagfold.api.result;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * How the points of a branch cover a manifold of dimension 2 or more. Such points are in no particular order.
 *
 * @param triangles those of a surface; none in higher dimensions
 * @param area that of the triangulated part, in the free parameters and the state
 * @param boundary what the manifold was followed up to, in words, such as {@code tau = 2}
 */
public record Cover(int dimension, List<Triangle> triangles, double area, List<String> boundary) {
    /** Three points, by their positions among the points that the cover belongs to. */
    public record Triangle(int a, int b, int c) {
        public List<Integer> corners() {
            return List.of(a, b, c);
        }

        public List<Edge> edges() {
            return List.of(Edge.between(a, b), Edge.between(b, c), Edge.between(c, a));
        }
    }

    /** A side of a triangle, whichever way it is run. */
    public record Edge(int low, int high) {
        public static Edge between(int a, int b) {
            return new Edge(Math.min(a, b), Math.max(a, b));
        }
    }

    public Cover {
        triangles = List.copyOf(triangles);
        boundary = List.copyOf(boundary);
    }

    /** A cover of which only the dimension is known. */
    public static Cover begun(int dimension) {
        return new Cover(dimension, List.of(), 0, List.of());
    }

    /** The edges that belong to one triangle only. */
    public List<Edge> boundaryEdges() {
        Set<Edge> single = new LinkedHashSet<>();
        edges().forEach(edge -> {
            if (!single.remove(edge)) {
                single.add(edge);
            }
        });
        return List.copyOf(single);
    }

    /** Corners less edges plus triangles: 2 for a sphere, 1 for a disc, and 0 for a torus or a ring. */
    public int euler() {
        long corners = triangles.stream()
                .flatMap(triangle -> triangle.corners().stream())
                .distinct()
                .count();
        return (int) (corners - edges().distinct().count()) + triangles.size();
    }

    private Stream<Edge> edges() {
        return triangles.stream().flatMap(triangle -> triangle.edges().stream());
    }

    /** This cover and another, whose points come after so many others. */
    public Cover and(Cover other, int offset) {
        Stream<Triangle> moved =
                other.triangles.stream().map(t -> new Triangle(t.a + offset, t.b + offset, t.c + offset));
        return new Cover(
                dimension,
                Stream.concat(triangles.stream(), moved).toList(),
                area + other.area,
                Stream.concat(boundary.stream(), other.boundary.stream())
                        .distinct()
                        .toList());
    }
}
