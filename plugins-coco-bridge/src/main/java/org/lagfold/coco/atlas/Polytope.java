package org.lagfold.coco.atlas;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.lagfold.numerics.Vectors;

/**
 * A convex polytope by its vertices, cut down one half-space at a time. A vertex on a cutting plane counts as inside,
 * so each vertex has exactly k facets, and two vertices span an edge if they share k - 1.
 */
final class Polytope {
    /** The facets of the first cube have negative numbers. */
    record Vertex(double[] u, Set<Integer> facets) {}

    private List<Vertex> vertices = new ArrayList<>();
    private double reach;

    /** A cube round the origin. */
    Polytope(int dimension, double halfWidth) {
        for (int corner = 0; corner < 1 << dimension; corner++) {
            double[] u = new double[dimension];
            Set<Integer> facets = new HashSet<>();
            for (int a = 0; a < dimension; a++) {
                int side = (corner >> a) & 1;
                u[a] = side == 0 ? -halfWidth : halfWidth;
                facets.add(-1 - 2 * a - side);
            }
            vertices.add(new Vertex(u, facets));
        }
        reach = halfWidth * Math.sqrt(dimension);
    }

    List<Vertex> vertices() {
        return vertices;
    }

    /** Keeps the part with {@code normal . u <= offset}, whose new facet gets this number. */
    void cut(double[] normal, double offset, int facet) {
        ToDoubleFunction<Vertex> excess = vertex -> Vectors.dot(normal, vertex.u()) - offset;
        List<Vertex> inside =
                vertices.stream().filter(v -> excess.applyAsDouble(v) <= 0).toList();
        List<Vertex> next = new ArrayList<>(inside);
        for (Vertex out : vertices) {
            double beyond = excess.applyAsDouble(out);
            for (Vertex in : beyond > 0 ? inside : List.<Vertex>of()) {
                Set<Integer> facets = new HashSet<>(in.facets());
                facets.retainAll(out.facets());
                if (facets.size() == normal.length - 1) {
                    facets.add(facet);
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
