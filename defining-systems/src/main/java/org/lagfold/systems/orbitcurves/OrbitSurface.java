package org.lagfold.systems.orbitcurves;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.sparse.BorderedLu;
import org.lagfold.systems.NullSpace;
import org.lagfold.systems.orbits.OrbitProblem;

/**
 * The orbits near a reference, as two parameters vary. A bifurcation is a condition on this surface, and is evaluated
 * only after projecting onto it. That costs a few chord iterations. In return only derivatives along the surface are
 * needed, and a condition that is tiny there, as in a thin tongue, is not swamped by what it does beside it.
 */
final class OrbitSurface {
    private static final int FACTORIZATIONS = 6;

    /** A point that rounding leaves less certain than this is none. */
    private static final double LARGEST_NOISE = 1e-5;

    private final OrbitProblem orbits;
    private final double[] centre;
    private final NullSpace.Factors factors;
    private final NullSpace kernel;
    private final int dummies;
    private double noise = Double.NaN;
    private final RecentValues<Optional<double[]>> projections = new RecentValues<>(this::solve);

    /** Takes the unknowns of the problem's reference. */
    OrbitSurface(OrbitProblem orbits, double[] centre) {
        this(orbits, centre, 0, new NullSpace.Factors());
    }

    private OrbitSurface(OrbitProblem orbits, double[] centre, int dummies, NullSpace.Factors factors) {
        this.dummies = dummies;
        this.orbits = orbits;
        this.centre = centre;
        this.factors = factors;
        kernel = NullSpace.ofJacobian(orbits, centre, orbits.unknowns() - orbits.equations() + dummies, factors);
    }

    OrbitSurface centredAt(double[] y) {
        return new OrbitSurface(orbits.centredAt(y), y, dummies, factors);
    }

    /** The same on another mesh. */
    OrbitSurface on(OrbitProblem other, double[] y) {
        return new OrbitSurface(other, y, dummies, new NullSpace.Factors());
    }

    /**
     * The solutions of {@code G + mu b = 0} for any mu, which have one dimension more and are regular at a branch
     * point.
     */
    OrbitSurface unfolded() {
        return new OrbitSurface(orbits, centre, 1, new NullSpace.Factors());
    }

    /** The vector b, if it is unfolded. */
    List<double[]> dummyColumns() {
        return dummies == 0 ? List.of() : kernel.columns();
    }

    /** The value of mu at a point of an unfolded surface, up to the sign. */
    double unfolding(double[] point) {
        double[] g = new double[orbits.equations()];
        orbits.residual(point, g);
        return kernel.factors(point, false).solveRoughly(g)[point.length];
    }

    /** The {@link #tangents}, each followed by its change of mu if the surface is unfolded. */
    List<double[]> unfoldedTangents(double[] point) {
        return kernel.vectors(point);
    }

    OrbitProblem orbits() {
        return orbits;
    }

    double[] centre() {
        return centre;
    }

    /** The centre, projected. */
    double[] central() {
        return project(centre).orElse(centre);
    }

    /** The rows that take a direction to its coordinates in the {@link #tangents}. */
    List<double[]> rows() {
        return kernel.rows();
    }

    /** A basis of the tangent plane at a point of the surface; at the centre it is orthonormal. */
    List<double[]> tangents(double[] point) {
        return unfoldedTangents(point).stream()
                .map(tangent -> Arrays.copyOf(tangent, point.length))
                .toList();
    }

    /** The derivatives of the {@link #unfoldedTangents} along one of them. */
    List<double[]> bends(double[] point, double[] tangent) {
        return kernel.changes(point, tangent);
    }

    /** A sign that changes where the surface crosses another. */
    int orientation(double[] point) {
        return kernel.factors(point, true).orientation();
    }

    /** How well rounding lets a point near the centre be placed, relative to the scales. */
    double noise() {
        if (Double.isNaN(noise)) {
            double[] y = central();
            // A change in the last digits moves the solution by as much, and shows new rounding errors.
            double[] g = new double[orbits.equations()];
            double[] moved = Vectors.plus(y, 1e-15, Vectors.product(y, Vectors.generic(y.length, 0)));
            orbits.residual(moved, g);
            double size = Vectors.scaledMax(
                    Arrays.copyOf(kernel.factors(y, false).solveRoughly(g), y.length), orbits.scales());
            noise = size < LARGEST_NOISE ? 3 * size : 0;
        }
        return noise;
    }

    /** The point of the surface that has the same coordinates, if there is one nearby. */
    Optional<double[]> project(double[] start) {
        return projections.at(start);
    }

    private Optional<double[]> solve(double[] start) {
        double[] y = start.clone();
        double[] g = new double[orbits.equations()];
        for (int k = 0; k < FACTORIZATIONS; k++) {
            BorderedLu lu = kernel.factors(y, k > 0);
            double first = Double.NaN;
            for (double last = Double.POSITIVE_INFINITY; ; ) {
                orbits.residual(y, g);
                double[] step = Arrays.copyOf(lu.solveRoughly(g), y.length);
                double size = Vectors.scaledMax(step, orbits.scales());
                first = Double.isNaN(first) ? size : first;
                if (!(first < 1)) {
                    return Optional.empty();
                }
                boolean stalled = !(size < 0.3 * last);
                // With fresh factors, only rounding can stall a correction that was this small to begin with.
                if (size < 1e-13 || (stalled && size < (k > 0 && first < LARGEST_NOISE ? LARGEST_NOISE : 1e-11))) {
                    return Optional.of(y);
                }
                if (stalled) {
                    break;
                }
                Vectors.add(y, -1, step);
                last = size;
            }
        }
        return Optional.empty();
    }
}
