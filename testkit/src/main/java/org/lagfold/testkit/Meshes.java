package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.lagfold.api.mesh.Mesh;

/** The checks that every kind of {@link Mesh} must pass. */
final class Meshes {
    /** Errors below this are rounding. */
    static final double ROUNDING = 1e-11;

    private Meshes() {}

    /** Takes how many more nodes than points there must be: 1 on a segment, or else 0. */
    static void assertWellFormed(Mesh mesh, int surplus) {
        assertEquals(mesh.points() + surplus, mesh.nodes(), "the number of nodes");
        assertEquals(0, mesh.node(0), "the first node");
        double last = mesh.node(mesh.nodes() - 1);
        assertTrue(surplus == 1 ? Math.abs(last - 1) < 1e-15 : last < 1, "the last node is " + last);
        IntStream.range(1, mesh.nodes())
                .forEach(i -> assertTrue(mesh.node(i - 1) < mesh.node(i), "the nodes must ascend"));
        assertEquals(
                1, IntStream.range(0, mesh.points()).mapToDouble(mesh::weight).sum(), 1e-12, "the sum of the weights");
        Nodal noise = new Nodal(mesh, new Random(1).doubles(mesh.nodes()).toArray());
        IntStream.range(0, mesh.nodes())
                .forEach(i ->
                        assertEquals(noise.values()[i], noise.value(mesh.node(i)), 1e-10, "the value at node " + i));
    }

    /** The slopes must be those of the values, and quadrature and collocation as good as interpolation. */
    static void assertRepresents(Mesh mesh, DoubleUnaryOperator x, double integral) {
        Nodal nodal = Nodal.of(mesh, x);
        double error = nodal.error(x) + ROUNDING;
        assertTrue(error < 1e-2, "a simple oscillation has the error " + error);
        for (int k = 0; k <= 40; k++) {
            assertEquals(
                    Nodal.derivative(x, k / 40.0),
                    nodal.slope(k / 40.0),
                    100 * error * mesh.nodes(),
                    "the slope at " + k / 40.0);
        }
        assertEquals(
                integral,
                IntStream.range(0, mesh.points())
                        .mapToDouble(k -> mesh.weight(k) * x.applyAsDouble(mesh.point(k)))
                        .sum(),
                30 * error,
                "an integral");
    }

    /** The estimate may be too small by a factor of 3, and it must take each component by its own tolerance. */
    static void assertHonest(Mesh mesh, DoubleUnaryOperator x) {
        Nodal nodal = Nodal.collocated(mesh, x);
        double error = nodal.error(x);
        String both = "the error is " + error + ", and its estimate " + nodal.estimate();
        assertTrue(error < 3 * nodal.estimate() + ROUNDING, both);
        assertTrue(nodal.estimate() < 1000 * (error + ROUNDING), both);
        double[] pair = Algebra.vector(2 * mesh.nodes(), k -> k % 2 == 0 ? 0 : 1024 * nodal.values()[k / 2]);
        assertEquals(
                4 * nodal.estimate(),
                mesh.error(pair, new double[] {1e-9, 256}),
                1e-6 * nodal.estimate(),
                "the estimate for a second component");
    }

    /** The order is measured in the number of nodes. */
    static void assertConverges(Mesh coarse, Mesh fine, DoubleUnaryOperator x, double order) {
        double before = Nodal.collocated(coarse, x).error(x);
        double after = Nodal.collocated(fine, x).error(x);
        double observed = Math.log(before / after) / Math.log((double) fine.nodes() / coarse.nodes());
        assertTrue(
                after < ROUNDING || (after < before / 3 && observed > order - 0.5),
                "refining takes the error from " + before + " to " + after + ", which is order " + observed);
    }

    static void assertSame(Mesh mesh, Mesh restored) {
        double[] values = new Random(2).doubles(mesh.nodes()).toArray();
        assertEquals(mesh.nodes(), restored.nodes(), "the nodes of a restored mesh");
        assertEquals(
                0,
                new Nodal(restored, values).error(new Nodal(mesh, values)::value),
                1e-12,
                "a function on a restored mesh");
    }

    /** The mesh on which adaptation to x comes to rest. */
    static <M extends Mesh> M settled(M first, DoubleUnaryOperator x, BiFunction<M, double[], Optional<M>> adapt) {
        M mesh = first;
        for (int k = 0; k < 12; k++) {
            Optional<M> better = adapt.apply(mesh, Nodal.of(mesh, x).values());
            if (better.isEmpty()) {
                return mesh;
            }
            mesh = better.get();
        }
        return fail("adaptation does not come to rest");
    }
}
