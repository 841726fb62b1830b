package org.lagfold.coco.atlas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lagfold.numerics.Vectors;

/**
 * A convex polytope by its vertices, cut down one half-space at a time. A vertex on a cutting plane counts as inside,
 * so each vertex has exactly k facets, and two vertices span an edge if they share k - 1.
 */
final class Polytope {
    /** Its facets are in ascending order, and those of the first cube have negative numbers. */
    record Vertex(double[] u, int[] facets) {
        boolean touches(int facet) {
            return Arrays.binarySearch(facets, facet) >= 0;
        }

        boolean adjoins(Vertex other) {
            int shared = 0;
            for (int facet : facets) {
                shared += other.touches(facet) ? 1 : 0;
            }
            return shared == facets.length - 1;
        }
    }

    private List<Vertex> vertices = new ArrayList<>();
    private double reach;

    /** A cube round the origin. */
    Polytope(int dimension, double halfWidth) {
        for (int corner = 0; corner < 1 << dimension; corner++) {
            double[] u = new double[dimension];
            int[] facets = new int[dimension];
            for (int a = 0; a < dimension; a++) {
                int side = (corner >> a) & 1;
                u[a] = side == 0 ? -halfWidth : halfWidth;
                facets[a] = 2 * (a - dimension) + side;
            }
            vertices.add(new Vertex(u, facets));
        }
        reach = halfWidth * Math.sqrt(dimension);
    }

    List<Vertex> vertices() {
        return vertices;
    }

    /** Keeps the part with {@code normal . u <= offset}, whose new facet gets a number above all before. */
    void cut(double[] normal, double offset, int facet) {
        ToDoubleFunction<Vertex> excess = vertex -> Vectors.dot(normal, vertex.u()) - offset;
        List<Vertex> inside =
                vertices.stream().filter(v -> excess.applyAsDouble(v) <= 0).toList();
        List<Vertex> next = new ArrayList<>(inside);
        for (Vertex out : vertices) {
            double beyond = excess.applyAsDouble(out);
            for (Vertex in : beyond > 0 ? inside : List.<Vertex>of()) {
                if (in.adjoins(out)) {
                    int[] facets = IntStream.concat(IntStream.of(in.facets()).filter(out::touches), IntStream.of(facet))
                            .toArray();
                    double share = beyond / (beyond - excess.applyAsDouble(in));
                    next.add(new Vertex(Vectors.plus(out.u(), share, Vectors.plus(in.u(), -1, out.u())), facets));
                }
            }
        }
        vertices = next;
        reach = next.stream().mapToDouble(v -> Vectors.norm(v.u())).max().orElse(0);
    }

    /** The largest distance of a vertex from the origin. */
    double reach() {
        return reach;
    }
}
