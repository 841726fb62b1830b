package org.lagfold.systems.connections;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.Context;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.mesh.Stencil;
import org.lagfold.api.model.Sparsity;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Profile;
import org.lagfold.numerics.Univariate;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.polynomial.Resampling;
import org.lagfold.systems.RightHandSide;

/**
 * A function of the time from 0 to a duration, by its values on a mesh. On a periodic mesh it repeats, and on a
 * segment it is taken to be constant beyond the ends.
 *
 * @param values node by node
 */
record Path(Mesh mesh, int n, double[] values, double duration) {
    static Path of(Orbit orbit, Context context) {
        MeshLayout layout = orbit.profile().mesh();
        return of(maker(layout, context).restore(layout), orbit.profile(), orbit.period());
    }

    static Path of(Connection connection, Context context) {
        MeshLayout layout = connection.profile().mesh();
        return of(maker(layout, context).restoreSegment(layout), connection.profile(), connection.duration());
    }

    private static Discretization maker(MeshLayout layout, Context context) {
        return context.provider(Discretization.class, layout.discretization());
    }

    private static Path of(Mesh mesh, Profile profile, double duration) {
        return new Path(mesh, profile.variables().size(), profile.values(), duration);
    }

    static Path sampled(Mesh mesh, double duration, DoubleFunction<double[]> function) {
        double[] values = IntStream.range(0, mesh.nodes())
                .mapToObj(i -> function.apply(mesh.node(i) * duration))
                .flatMapToDouble(DoubleStream::of)
                .toArray();
        return new Path(mesh, values.length / mesh.nodes(), values, duration);
    }

    double time(int node) {
        return mesh.node(node) * duration;
    }

    double[] state(int node) {
        return Arrays.copyOfRange(values, node * n, (node + 1) * n);
    }

    double[] at(double t) {
        Stencil stencil = mesh.newStencil();
        locate(t / duration, stencil);
        double[] state = new double[n];
        Arrays.setAll(state, c -> stencil.value(values, n, c));
        return state;
    }

    private void locate(double s, Stencil stencil) {
        mesh.locate(mesh instanceof PeriodicMesh ? s : Math.max(0, Math.min(1, s)), stencil);
    }

    Path derivative() {
        return new Path(mesh, n, Vectors.times(1 / duration, Resampling.derivative(mesh, values, n)), duration);
    }

    /** For each node, the largest scaled difference from a state. */
    double[] distances(double[] state, double[] sizes) {
        double[] distances = new double[mesh.nodes()];
        for (int i = 0; i < values.length; i++) {
            distances[i / n] = Math.max(distances[i / n], Math.abs(values[i] - state[i % n]) / sizes[i % n]);
        }
        return distances;
    }

    /** For each node, the largest scaled rate of change. */
    double[] speeds(double[] sizes) {
        return derivative().distances(new double[n], sizes);
    }

    double[] nodes() {
        return IntStream.range(0, mesh.nodes()).mapToDouble(mesh::node).toArray();
    }

    /** For each component, the maximum of the interpolant if the sign is 1, and the minimum if it is -1. */
    double[] extremes(int sign) {
        Stencil stencil = mesh.newStencil();
        double[] nodes = nodes();
        double[] extremes = new double[n];
        Arrays.setAll(
                extremes,
                c -> sign
                                * Univariate.periodicMaximum(
                                        s -> {
                                            locate(s, stencil);
                                            return sign * stencil.value(values, n, c);
                                        },
                                        nodes,
                                        IntStream.range(0, nodes.length)
                                                .mapToDouble(i -> sign * values[i * n + c])
                                                .toArray())
                        + 0.0);
        return extremes;
    }

    double[] ranges() {
        return Vectors.plus(extremes(1), -1, extremes(-1));
    }

    /** The least value of one delay along the path; f must have the parameters' values. */
    double smallestDelay(RightHandSide f, int slot) {
        DoubleUnaryOperator negated = s -> {
            f.evaluate((j, delay, variables, offset, arguments, rates) ->
                    System.arraycopy(at(s * duration - delay), 0, arguments, offset, n));
            return -f.delay(slot);
        };
        Sparsity reads = f.model().sparsity();
        if (IntStream.range(reads.start(n + slot - 1), reads.end(n + slot - 1))
                .allMatch(e -> reads.column(e) >= f.layout().states())) {
            return -negated.applyAsDouble(0);
        }
        double[] nodes = nodes();
        return -Univariate.periodicMaximum(
                negated, nodes, DoubleStream.of(nodes).map(negated).toArray());
    }
}
