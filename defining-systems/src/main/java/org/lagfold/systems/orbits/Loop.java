package org.lagfold.systems.orbits;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.mesh.Stencil;
import org.lagfold.numerics.Univariate;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.polynomial.Resampling;

/**
 * A function of period 1 with n components, by its values on a mesh.
 *
 * @param values node by node; more may follow, and are ignored
 */
record Loop(PeriodicMesh mesh, int n, double[] values) {
    static Loop sampled(PeriodicMesh mesh, int n, DoubleFunction<double[]> function) {
        return new Loop(
                mesh,
                n,
                IntStream.range(0, mesh.nodes())
                        .mapToObj(i -> function.apply(mesh.node(i)))
                        .flatMapToDouble(DoubleStream::of)
                        .toArray());
    }

    /** The number of values. */
    int size() {
        return mesh.nodes() * n;
    }

    Loop on(PeriodicMesh other) {
        return on(other, s -> s);
    }

    /** The function {@code x(position(s))} on a mesh. */
    Loop on(PeriodicMesh other, DoubleUnaryOperator position) {
        return new Loop(other, n, Resampling.onto(other, mesh, values, n, position));
    }

    Loop derivative() {
        return new Loop(mesh, n, Resampling.derivative(mesh, values, n));
    }

    double[] samples(int component) {
        return IntStream.range(0, mesh.nodes())
                .mapToDouble(i -> values[i * n + component])
                .toArray();
    }

    double[] nodes() {
        return IntStream.range(0, mesh.nodes()).mapToDouble(mesh::node).toArray();
    }

    /** For each component, the spread of the nodal values. */
    double[] ranges() {
        return IntStream.range(0, n)
                .mapToObj(c -> DoubleStream.of(samples(c)).summaryStatistics())
                .mapToDouble(spread -> spread.getMax() - spread.getMin())
                .toArray();
    }

    /** For each component, the largest absolute nodal value. */
    double[] sizes() {
        return IntStream.range(0, n)
                .mapToDouble(
                        c -> DoubleStream.of(samples(c)).map(Math::abs).max().orElseThrow())
                .toArray();
    }

    /** For each component, the maximum of the interpolant if the sign is 1, and the minimum if it is -1. */
    double[] extremes(int sign) {
        Stencil stencil = mesh.newStencil();
        double[] nodes = nodes();
        return IntStream.range(0, n)
                .mapToDouble(c -> sign
                                * Univariate.periodicMaximum(
                                        s -> {
                                            mesh.locate(s, stencil);
                                            return sign * stencil.value(values, n, c);
                                        },
                                        nodes,
                                        Vectors.times(sign, samples(c)))
                        + 0.0)
                .toArray();
    }

    /** The weights that integrate a function over the period from its nodal values. */
    static double[] nodalWeights(Mesh mesh) {
        Stencil stencil = mesh.newStencil();
        double[] weights = new double[mesh.nodes()];
        for (int k = 0; k < mesh.points(); k++) {
            mesh.locate(mesh.point(k), stencil);
            for (int l = 0; l < stencil.nodes().length; l++) {
                weights[stencil.nodes()[l]] += mesh.weight(k) * stencil.values()[l];
            }
        }
        return weights;
    }

    double[] means() {
        double[] weights = nodalWeights(mesh);
        return IntStream.range(0, n)
                .mapToDouble(c -> Vectors.dot(weights, samples(c)))
                .toArray();
    }

    /** The row that takes nodal values x to the integral of {@code sum of x_c(s) this_c(s) / scales_c^2}. */
    double[] innerProductRow(double[] scales) {
        double[] weights = nodalWeights(mesh);
        return IntStream.range(0, size())
                .mapToDouble(i -> weights[i / n] * (values[i] / scales[i % n]) / scales[i % n])
                .toArray();
    }

    /** The part that a shift by 1/m of the period changes: all that is left out of the mean over m such shifts. */
    Loop withoutPeriod(int m) {
        double[] rest = Arrays.copyOf(values, size());
        for (int k = 0; k < m; k++) {
            double shift = (double) k / m;
            Vectors.add(rest, -1.0 / m, on(mesh, s -> s + shift).values);
        }
        return new Loop(mesh, n, rest);
    }

    Loop withoutMean() {
        double[] means = means();
        return new Loop(
                mesh,
                n,
                IntStream.range(0, size())
                        .mapToDouble(i -> values[i] - means[i % n])
                        .toArray());
    }

    /** Whether it all but stops somewhere. */
    boolean lingers(double[] scales) {
        double[] rates = derivative().values;
        var speeds = IntStream.range(0, mesh.nodes())
                .mapToDouble(i -> Vectors.scaledMax(Arrays.copyOfRange(rates, i * n, (i + 1) * n), scales))
                .summaryStatistics();
        return speeds.getMin() < 1e-3 * speeds.getMax();
    }

    /** The root mean square of the scaled components. */
    double norm(double[] scales) {
        return Math.sqrt(Vectors.dot(innerProductRow(scales), values) / n);
    }
}
