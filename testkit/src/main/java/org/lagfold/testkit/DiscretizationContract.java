package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Range;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.mesh.SegmentMesh;

/**
 * Checks a {@link Discretization} by solving linear boundary-value problems with known solutions on each kind of its
 * meshes. The checks of segments are skipped for a provider that has none.
 */
public abstract class DiscretizationContract extends PluginContract<Discretization> {
    private static final double TOLERANCE = 1e-6;

    /** Takes the provider to check. */
    protected DiscretizationContract(Discretization provider) {
        super(Discretization.class, provider);
    }

    /** The least power of the number of nodes by which the error falls, between the nodes too. */
    protected double order() {
        return 2;
    }

    private static double wave(double s) {
        return 1 + Math.cos(2 * Math.PI * s + 1) + 0.3 * Math.sin(4 * Math.PI * s);
    }

    /** Its harmonics fall geometrically, and more slowly the nearer the pole is to 1. */
    private static DoubleUnaryOperator peak(double pole) {
        return s -> (pole - 1) / (pole + Math.cos(2 * Math.PI * s + 1));
    }

    private PeriodicMesh periodic() {
        return provider.periodic(context());
    }

    private PeriodicMesh adapted(PeriodicMesh mesh, DoubleUnaryOperator x) {
        return Meshes.settled(mesh, x, (now, values) -> now.adapt(values, new double[] {TOLERANCE}));
    }

    private PeriodicMesh uneven() {
        return adapted(periodic(), peak(1.05));
    }

    @Test
    void interpolatesDifferentiatesAndIntegratesInAnyPeriod() {
        for (PeriodicMesh mesh : List.of(periodic(), uneven(), uneven().refine())) {
            Meshes.assertWellFormed(mesh, 0);
            Meshes.assertRepresents(mesh, DiscretizationContract::wave, 1);
            assertRepeats(Nodal.of(mesh, DiscretizationContract::wave), 1);
        }
    }

    private static void assertRepeats(Nodal x, double sign) {
        for (double s : new double[] {0, 1e-3, 0.4123, 0.999}) {
            for (int turns : new int[] {-3, -2, -1, 1, 2}) {
                assertEquals(
                        Math.pow(sign, turns) * x.value(s), x.value(s + turns), 1e-11, "the value at " + (s + turns));
                assertEquals(
                        Math.pow(sign, turns) * x.slope(s + 1e-4),
                        x.slope(s + 1e-4 + turns),
                        1e-8,
                        "the slope near " + (s + turns));
            }
        }
    }

    @Test
    void convergesWithItsOrder() {
        Meshes.assertConverges(periodic(), periodic().refine(), peak(2), order());
    }

    @Test
    void estimatesItsErrorHonestly() {
        for (PeriodicMesh mesh : List.of(periodic(), uneven())) {
            Meshes.assertHonest(mesh, peak(1.2));
        }
    }

    @Test
    void adaptsToASpike() {
        PeriodicMesh mesh = adapted(periodic(), peak(1.01));
        Nodal spike = Nodal.collocated(mesh, peak(1.01));
        if (mesh.fixedSize()) {
            assertEquals(periodic().nodes(), mesh.nodes(), "the nodes of a mesh of fixed size");
        } else {
            assertEquals(0, spike.error(peak(1.01)), 3 * TOLERANCE, "the error after adaptation");
            assertEquals(0, spike.estimate(), 1.1 * TOLERANCE, "its estimate");
        }
    }

    @Test
    void keepsItsCornersIfItTakesAny() {
        double[] corners = {0, 0.3, 0.3001};
        DoubleUnaryOperator kinked =
                s -> peak(1.05).applyAsDouble(s) + Math.max(0, Math.min(s / 0.3, (0.3001 - s) / 1e-4));
        assertEquals(0, periodic().corners().length, "the corners of a first mesh");
        periodic().withCorners(corners).ifPresent(first -> {
            PeriodicMesh mesh = adapted(first, kinked);
            assertArrayEquals(corners, mesh.refine().corners(), "the corners after adapting and refining");
            assertEquals(2 * corners.length, mesh.repeated(2).corners().length, "the corners of two periods");
            Meshes.assertWellFormed(mesh, 0);
            if (!mesh.fixedSize()) {
                assertEquals(0, Nodal.of(mesh, kinked).error(kinked), 3 * TOLERANCE, "the error beside kinks");
                assertEquals(0, Nodal.of(mesh, kinked).estimate(), 1.1 * TOLERANCE, "its estimate");
            }
        });
    }

    @Test
    void restoresAMeshFromItsLayout() {
        for (PeriodicMesh mesh : List.of(periodic(), uneven().refine(), uneven().repeated(2))) {
            assertEquals(provider.id(), mesh.layout().discretization());
            Meshes.assertSame(mesh, provider.restore(mesh.layout()));
        }
    }

    @Test
    void keepsItsResolutionOverSeveralPeriods() {
        DoubleUnaryOperator x = peak(1.05);
        PeriodicMesh thrice = uneven().repeated(3);
        Meshes.assertWellFormed(thrice, 0);
        DoubleUnaryOperator faster = s -> x.applyAsDouble(3 * s);
        assertEquals(
                0,
                Nodal.of(thrice, faster).error(faster),
                3 * Nodal.of(uneven(), x).error(x) + Meshes.ROUNDING,
                "the error over three periods");
    }

    @Test
    void carriesTheSignOfAnAntiperiodicFunction() {
        DoubleUnaryOperator x = s -> Math.cos(Math.PI * s + 1) + 0.3 * Math.sin(3 * Math.PI * s);
        Mesh mesh = periodic().antiperiodic();
        Meshes.assertWellFormed(mesh, 0);
        assertRepeats(Nodal.of(mesh, x), -1);
        double periodic =
                Nodal.collocated(periodic(), DiscretizationContract::wave).error(DiscretizationContract::wave);
        assertEquals(0, Nodal.collocated(mesh, x).error(x), periodic + Meshes.ROUNDING, "the error of a slower wave");
        Meshes.assertHonest(mesh, x);
        assertTrue(Nodal.of(mesh, s -> 1).estimate() > 1e-4, "a constant jumps where the period ends");
    }

    @Test
    void unrollsAPeriodAsFinelyAsAsked() {
        DoubleUnaryOperator x = peak(1.05);
        PeriodicMesh mesh = uneven();
        for (double near : new double[] {0, 0.37, 0.999}) {
            PeriodicMesh.Unrolled period = mesh.unroll(near, s -> 0);
            DoubleUnaryOperator shifted = s -> x.applyAsDouble(period.origin() + s);
            Meshes.assertWellFormed(period.segment(), 1);
            assertEquals(
                    0,
                    Nodal.collocated(period.segment(), shifted).error(shifted),
                    10 * Math.max(TOLERANCE, Nodal.collocated(mesh, x).error(x)),
                    "the error on the segment");
        }
        PeriodicMesh.Unrolled dense = mesh.unroll(0.37, s -> Math.cos(2 * Math.PI * s) > 0 ? 4.0 * mesh.nodes() : 0);
        long there = IntStream.range(0, dense.segment().nodes())
                .filter(i ->
                        Math.cos(2 * Math.PI * (dense.origin() + dense.segment().node(i))) > 0)
                .count();
        assertTrue(there > 1.8 * mesh.nodes(), there + " nodes where " + 2 * mesh.nodes() + " were asked for");
    }

    @Test
    void dampsAFastDecayOnAnUnrolledPeriod() {
        Mesh segment = periodic().unroll(0, s -> 0).segment();
        assertEquals(0, Nodal.solve(segment, -1e8, 0, 0, s -> 0, 1).value(1), 1e-3, "the multiplier of x' = -1e8 x");
    }

    private SegmentMesh segment() {
        try {
            return provider.segment(context());
        } catch (ComputationException e) {
            return abort(String.valueOf(e.getMessage()));
        }
    }

    /** A step at 0.3, whose width is the reciprocal of the steepness. */
    private static DoubleUnaryOperator front(double steepness) {
        return s -> Math.tanh(steepness * (s - 0.3));
    }

    private SegmentMesh adaptedSegment(DoubleUnaryOperator x, double delay) {
        return Meshes.settled(segment(), x, (now, values) -> now.adapt(values, new double[] {TOLERANCE}, delay));
    }

    @Test
    void solvesOnSegments() {
        SegmentMesh uneven = adaptedSegment(front(80), Double.POSITIVE_INFINITY);
        for (SegmentMesh mesh : List.of(segment(), uneven, uneven.refine())) {
            Meshes.assertWellFormed(mesh, 1);
            Meshes.assertRepresents(mesh, s -> wave(s) + s, 1.5);
            Meshes.assertHonest(mesh, front(10));
            assertEquals(provider.id(), mesh.layout().discretization());
            Meshes.assertSame(mesh, provider.restoreSegment(mesh.layout()));
        }
        Meshes.assertConverges(segment(), segment().refine(), peak(2), order());
        assertTrue(
                uneven.fixedSize() || Nodal.collocated(uneven, front(80)).error(front(80)) < 3 * TOLERANCE,
                "the error after adaptation");
    }

    @Test
    void keepsTheSignOfEveryGrowthRateOnASegment() {
        for (double rate : new double[] {5, 1e3, 1e5}) {
            assertTrue(
                    Math.abs(Nodal.solve(segment(), rate, 0, 0, s -> 0, 1).value(1)) > 1,
                    "x' = " + rate + " x must grow");
            assertTrue(
                    Math.abs(Nodal.solve(segment(), -rate, 0, 0, s -> 0, 1).value(1)) < 1,
                    "x' = -" + rate + " x must decay");
        }
    }

    @Test
    void movesTheEndsOfASegment() {
        SegmentMesh mesh = adaptedSegment(front(80), Double.POSITIVE_INFINITY);
        double error = Math.max(TOLERANCE, Nodal.of(mesh, front(80)).error(front(80)));
        for (Range ends : List.of(new Range(-0.3, 1.2), new Range(0.2, 0.7))) {
            SegmentMesh moved = mesh.over(ends.low(), ends.high());
            DoubleUnaryOperator x = s -> front(80).applyAsDouble(ends.low() + s * ends.width());
            Meshes.assertWellFormed(moved, 1);
            assertEquals(0, Nodal.of(moved, x).error(x), 100 * error, "the error over " + ends);
        }
    }

    @Test
    void looksBackIntoThePieceBeforeByAShortDelay() {
        double delay = 5e-4;
        SegmentMesh mesh = adaptedSegment(s -> s, delay);
        for (double end : mesh.layout().breakpoints()) {
            assertTrue(
                    mesh.fixedSize()
                            || end == 1
                            || IntStream.range(0, mesh.points())
                                    .mapToDouble(mesh::point)
                                    .anyMatch(s -> end < s && s < end + delay),
                    "no point looks back across " + end);
        }
    }
}
