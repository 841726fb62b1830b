package org.lagfold.systems.orbits;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.mesh.Stencil;
import org.lagfold.api.model.Frame;
import org.lagfold.api.model.Model;
import org.lagfold.numerics.Phase;
import org.lagfold.numerics.Univariate;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.polynomial.Resampling;
import org.lagfold.systems.Scaling;

/**
 * A function of period 1 with n components, by its values on a mesh.
 *
 * @param values node by node; more may follow, and are ignored
 */
public record PeriodicFunction(PeriodicMesh mesh, int n, double[] values) {
    public static PeriodicFunction sampled(PeriodicMesh mesh, int n, DoubleFunction<double[]> function) {
        return new PeriodicFunction(
                mesh,
                n,
                IntStream.range(0, mesh.nodes())
                        .mapToObj(i -> function.apply(mesh.node(i)))
                        .flatMapToDouble(DoubleStream::of)
                        .toArray());
    }

    /** The number of values. */
    public int size() {
        return mesh.nodes() * n;
    }

    public PeriodicFunction on(PeriodicMesh other) {
        return on(other, s -> s);
    }

    /** The function {@code x(position(s))} on a mesh. */
    public PeriodicFunction on(PeriodicMesh other, DoubleUnaryOperator position) {
        return new PeriodicFunction(other, n, Resampling.onto(other, mesh, values, n, position));
    }

    public PeriodicFunction derivative() {
        return new PeriodicFunction(mesh, n, Resampling.derivative(mesh, values, n));
    }

    public double[] samples(int component) {
        double[] samples = new double[mesh.nodes()];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = values[i * n + component];
        }
        return samples;
    }

    public double[] nodes() {
        double[] nodes = new double[mesh.nodes()];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = mesh.node(i);
        }
        return nodes;
    }

    /** For each component, the spread of the nodal values. */
    public double[] ranges() {
        double[] ranges = new double[n];
        for (int c = 0; c < n; c++) {
            double low = values[c];
            double high = values[c];
            for (int i = c, size = size(); i < size; i += n) {
                low = Math.min(low, values[i]);
                high = Math.max(high, values[i]);
            }
            ranges[c] = high - low;
        }
        return ranges;
    }

    /** For each component, the largest absolute nodal value. */
    public double[] sizes() {
        return IntStream.range(0, n)
                .mapToDouble(c -> Vectors.largest(samples(c)))
                .toArray();
    }

    Scaling.Extent extent() {
        // A time at which no symmetry makes a variable vanish.
        int node = mesh.nodes() * 2 / 13;
        return new Scaling.Extent(Arrays.copyOfRange(values, node * n, (node + 1) * n), sizes(), ranges());
    }

    /**
     * With zero for a component that is rounding beside its scale. A step that starts here would take that for its
     * size.
     */
    PeriodicFunction withExactZeros(double[] scales) {
        double[] kept = values.clone();
        for (int c = 0; c < n; c++) {
            int[] entries =
                    IntStream.iterate(c, i -> i < values.length, i -> i + n).toArray();
            if (IntStream.of(entries).allMatch(i -> Math.abs(values[i]) < Scaling.ROUNDING * scales[i % n])) {
                IntStream.of(entries).forEach(i -> kept[i] = 0);
            }
        }
        return new PeriodicFunction(mesh, n, kept);
    }

    /** For each component, the maximum of the interpolant if the sign is 1, and the minimum if it is -1. */
    public double[] extremes(int sign) {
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

    public double[] means() {
        double[] weights = mesh.nodalWeights();
        return IntStream.range(0, n)
                .mapToDouble(c -> Vectors.dot(weights, samples(c)))
                .toArray();
    }

    /** The row that takes nodal values x to the integral of {@code sum of x_c(s) this_c(s) / scales_c^2}. */
    public double[] innerProductRow(double[] scales) {
        double[] weights = mesh.nodalWeights();
        double[] row = new double[size()];
        for (int c = 0; c < n; c++) {
            double perScale = 1 / scales[c];
            for (int i = 0; i < weights.length; i++) {
                row[i * n + c] = weights[i] * (values[i * n + c] * perScale) * perScale;
            }
        }
        return row;
    }

    /** The condition on the angle in a frame, with this as its reference. */
    Phase phase(Frame frame, double[] scales) {
        return Phase.at(
                frame,
                Arrays.copyOf(values, size()),
                new PeriodicFunction(mesh, n, Vectors.ones(size())).innerProductRow(scales));
    }

    /** The loop's derivative in the angle, if the model has a frame. */
    public Optional<PeriodicFunction> turning(Model model) {
        return model.frame().map(frame -> new PeriodicFunction(mesh, n, frame.turning(Arrays.copyOf(values, size()))));
    }

    /** The part that a shift by 1/m of the period changes: all that is left out of the mean over m such shifts. */
    public PeriodicFunction withoutPeriod(int m) {
        return shiftedSum(IntStream.range(0, m)
                .mapToDouble(k -> (k == 0 ? 1 : 0) - 1.0 / m)
                .toArray());
    }

    public PeriodicFunction withoutMean() {
        double[] means = means();
        double[] rest = Arrays.copyOf(values, size());
        for (int c = 0; c < n; c++) {
            for (int i = c; i < rest.length; i += n) {
                rest[i] -= means[c];
            }
        }
        return new PeriodicFunction(mesh, n, rest);
    }

    /** The sum of copies that are shifted by 0, 1/m, 2/m, ..., with these m factors. */
    public PeriodicFunction shiftedSum(double[] factors) {
        double[] sum = new double[size()];
        for (int k = 0; k < factors.length; k++) {
            double shift = (double) k / factors.length;
            Vectors.add(sum, factors[k], k == 0 ? values : on(mesh, s -> s + shift).values);
        }
        return new PeriodicFunction(mesh, n, sum);
    }

    /** Whether it all but stops somewhere. */
    public boolean lingers(double[] scales) {
        double[] rates = derivative().values;
        var speeds = IntStream.range(0, mesh.nodes())
                .mapToDouble(i -> Vectors.scaledMax(Arrays.copyOfRange(rates, i * n, (i + 1) * n), scales))
                .summaryStatistics();
        return speeds.getMin() < 1e-3 * speeds.getMax();
    }

    /** The root mean square of the scaled components. */
    public double norm(double[] scales) {
        return Math.sqrt(Vectors.dot(innerProductRow(scales), values) / n);
    }
}
