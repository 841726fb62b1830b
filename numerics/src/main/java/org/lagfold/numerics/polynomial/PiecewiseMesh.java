package org.lagfold.numerics.polynomial;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.mesh.Stencil;
import org.lagfold.numerics.Vectors;

/**
 * Continuous piecewise polynomials on [0, 1], given by their values at each interval's Chebyshev points.
 *
 * <p>The error of degree m on an interval of length h is about {@code h^(m+1)} times the derivative of order m + 1,
 * which is read from the jumps of the m-th derivative between intervals (Russell and Christiansen, 1978). That needs at
 * least two intervals, and is too pessimistic where neighbours differ much in length.
 */
public final class PiecewiseMesh implements Mesh {
    /** Whether the two ends are one node, and if so whether a function changes its sign there. */
    public enum Ends {
        JOINED,
        TWISTED,
        FREE
    }

    private final double[] breakpoints;
    private final BitSet afterCorner = new BitSet();
    private final Quadrature rule;
    private final LagrangeBasis basis;
    private final double[][] valuesAtPoints;
    private final double[][] slopesAtPoints;
    private final Ends ends;
    private final int degree;

    /** A little more than its reciprocal, so that a multiple is not rounded down. */
    private final double perDegree;

    /** Takes breakpoints from 0 to 1, and the collocation points of an interval; their number is the degree. */
    public PiecewiseMesh(double[] breakpoints, Quadrature rule, Ends ends) {
        this(breakpoints, rule, ends, new double[0]);
    }

    /** With breakpoints at which a function need not be smooth. At least two intervals must lie between two of these. */
    public PiecewiseMesh(double[] breakpoints, Quadrature rule, Ends ends, double[] corners) {
        this.breakpoints = breakpoints.clone();
        DoubleStream.of(corners).forEach(s -> afterCorner.set(interval(s + 1e-14)));
        this.rule = rule;
        this.ends = ends;
        degree = rule.points().length;
        perDegree = (1 + 1e-12) / degree;
        basis = new LagrangeBasis(Quadrature.chebyshevPoints(degree));
        valuesAtPoints = DoubleStream.of(rule.points()).mapToObj(basis::values).toArray(double[][]::new);
        slopesAtPoints = DoubleStream.of(rule.points()).mapToObj(basis::slopes).toArray(double[][]::new);
    }

    /** Breakpoints for equal intervals. */
    public static double[] uniform(int intervals) {
        return IntStream.rangeClosed(0, intervals)
                .mapToDouble(i -> (double) i / intervals)
                .toArray();
    }

    /** Splits each interval equally, into as many parts as give it the density of nodes at its ends and middle. */
    public static double[] subdivide(double[] breakpoints, int degree, DoubleUnaryOperator density) {
        DoubleStream.Builder finer = DoubleStream.builder();
        for (int i = 0; i + 1 < breakpoints.length; i++) {
            double left = breakpoints[i];
            double length = breakpoints[i + 1] - left;
            double wanted = 0;
            for (int k = 0; k <= 2; k++) {
                wanted = Math.max(wanted, density.applyAsDouble(left + k * length / 2));
            }
            int parts = Math.max(1, (int) Math.ceil(wanted * length / degree));
            for (int k = 0; k < parts; k++) {
                finer.add(left + k * length / parts);
            }
        }
        return finer.add(1).build().toArray();
    }

    public int intervals() {
        return breakpoints.length - 1;
    }

    /** The interval that holds s, or the nearest one. */
    public int interval(double s) {
        int found = Arrays.binarySearch(breakpoints, s);
        return Math.max(0, Math.min(intervals() - 1, found >= 0 ? found : -found - 2));
    }

    private double length(int interval) {
        return breakpoints[interval + 1] - breakpoints[interval];
    }

    @Override
    public int nodes() {
        return ends == Ends.FREE ? points() + 1 : points();
    }

    @Override
    public double node(int i) {
        return i % degree == 0
                ? breakpoints[i / degree]
                : breakpoints[i / degree] + length(i / degree) * basis.node(i % degree);
    }

    @Override
    public int points() {
        return degree * intervals();
    }

    @Override
    public double point(int k) {
        return point(k / degree, k % degree);
    }

    /** Measured from the right, so that a point at an interval's end is exactly its breakpoint. */
    private double point(int interval, int k) {
        return breakpoints[interval + 1] - length(interval) * (1 - rule.points()[k]);
    }

    @Override
    public double weight(int k) {
        return length(k / degree) * rule.weights()[k % degree];
    }

    @Override
    public double[] nodalWeights() {
        if (ends == Ends.TWISTED) {
            return Mesh.super.nodalWeights();
        }
        double[] shares = new double[degree + 1];
        for (int k = 0; k < degree; k++) {
            Vectors.add(shares, rule.weights()[k], basis.values(rule.points()[k]));
        }
        double[] weights = new double[nodes()];
        for (int i = 0; i < intervals(); i++) {
            for (int j = 0; j <= degree; j++) {
                weights[i * degree + j == weights.length ? 0 : i * degree + j] += length(i) * shares[j];
            }
        }
        return weights;
    }

    @Override
    public Stencil newStencil() {
        return new Stencil(degree + 1);
    }

    /** {@inheritDoc} At a breakpoint the derivative is the one from the left. */
    @Override
    public void locate(double s, Stencil stencil) {
        double position = ends == Ends.FREE ? s : s - Math.floor(s);
        int i = near(position, (int) (stencil.nodes()[0] * perDegree));
        double length = length(i);
        double perLength = 1 / length;
        int[] nodes = stencil.nodes();
        double[] slopes = stencil.slopes();
        // Half of all calls ask for a collocation point.
        int k = 0;
        while (k < degree && position != point(i, k)) {
            k++;
        }
        if (k < degree) {
            System.arraycopy(valuesAtPoints[k], 0, stencil.values(), 0, degree + 1);
            System.arraycopy(slopesAtPoints[k], 0, slopes, 0, degree + 1);
        } else {
            basis.evaluate((position - breakpoints[i]) / length, stencil.values(), slopes);
        }
        for (int j = 0; j <= degree; j++) {
            nodes[j] = i * degree + j;
            slopes[j] *= perLength;
        }
        if (ends == Ends.TWISTED) {
            double turns = Math.floor(s) % 2 == 0 ? 1 : -1;
            for (int j = 0; j <= degree; j++) {
                stencil.values()[j] *= turns * sign(stencil.nodes()[j]);
                stencil.slopes()[j] *= turns * sign(stencil.nodes()[j]);
            }
        }
        if (nodes[degree] == nodes()) {
            nodes[degree] = 0;
        }
    }

    /** The interval that holds or ends at a position. As a rule it is the stencil's last one, or the next. */
    private int near(double position, int last) {
        for (int i = last; i <= last + 1 && i + 1 < breakpoints.length; i++) {
            if (breakpoints[i] < position && position <= breakpoints[i + 1]) {
                return i;
            }
        }
        return interval(Math.nextDown(position));
    }

    /** That of a node's value, where the node after the last stands for the first. */
    private double sign(int node) {
        return ends == Ends.TWISTED && node == points() ? -1 : 1;
    }

    @Override
    public double error(double[] values, double[] tolerances) {
        return Vectors.largest(intervalErrors(values, tolerances));
    }

    /** What {@link #error} is the largest of. */
    public double[] intervalErrors(double[] values, double[] tolerances) {
        int n = tolerances.length;
        int count = intervals();
        double[] leading = new double[degree + 1];
        Arrays.setAll(leading, basis::leadingCoefficient);
        double[] top = new double[count * n];
        for (int i = 0; i < count; i++) {
            for (int j = 1; j <= degree; j++) {
                int node = i * degree + j == nodes() ? 0 : i * degree + j;
                for (int c = 0; c < n; c++) {
                    top[i * n + c] +=
                            leading[j] * (sign(i * degree + j) * values[node * n + c] - values[i * degree * n + c]);
                }
            }
        }
        // The nodal polynomial stays below 4^-m; the factor 2 allows for the collocation's share of the error.
        double constant = 2 * Math.pow(4, -degree) / (degree + 1);
        double[] errors = new double[count];
        for (int i = 0; i < (ends == Ends.FREE ? count - 1 : count); i++) {
            int next = (i + 1) % count;
            if (afterCorner.get(next)) {
                continue;
            }
            double ratio = length(next) / length(i);
            double growth = 1;
            for (int k = 0; k < degree; k++) {
                growth *= ratio;
            }
            double jump = 0;
            for (int c = 0; c < n; c++) {
                jump = Math.max(
                        jump,
                        Math.abs(sign((i + 1) * degree) * top[next * n + c] / growth - top[i * n + c]) / tolerances[c]);
            }
            double error = constant * jump * 2 / (1 + ratio);
            errors[i] = Math.max(errors[i], error);
            errors[next] = Math.max(errors[next], error * growth * ratio);
        }
        return errors;
    }
}
