package org.lagfold.systems.connections;

import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.FreeParameters;
import org.lagfold.systems.RightHandSide;

/**
 * The equations at the ends of a connection: the equilibria, their {@link InvariantPair}s, and the {@link Projection}
 * of the last history. The residual is exact. Where the Jacobian holds second derivatives of the model, it comes from
 * central differences; that steers the corrector and has no effect on the solutions.
 */
final class EndEquations {
    private static final double DIFFERENCE = 4e-6;

    /** A reference pair, and how its distance from another is measured. */
    private record Anchor(InvariantPair pair, double[] scales, double rate) {
        /** Vanishes for the pair of the equation that lies nearest to the reference. */
        double[] residual(InvariantPair other, LinearDde equation) {
            double[][] drift = pair.overlaps(other, scales, rate);
            double[][] own = pair.overlaps(pair, scales, rate);
            IntStream.range(0, own.length).forEach(p -> Vectors.add(drift[p], -1, own[p]));
            return Matrices.flatten(other.defect(equation), drift);
        }

        DoubleStream entryScales() {
            int k = pair.size();
            double magnitude = pair.magnitude(scales);
            return IntStream.range(0, (scales.length + k) * k)
                    .mapToDouble(i -> i / k < scales.length ? magnitude * scales[i / k] : rate);
        }
    }

    private final RightHandSide f;
    private final FreeParameters parameters;
    private final ConnectionUnknowns layout;
    private final SaddleEquations rest;
    private final Anchor leaving;
    private final Anchor arriving;
    private final Projection projection;
    private final double[] scales;

    /** Takes a reference solution, and a typical size of each variable. */
    EndEquations(ConnectionFamily family, ConnectionUnknowns layout, Path path, double[] reference, double[] natural) {
        f = family.f();
        parameters = family.parameters();
        this.layout = layout;
        rest = new SaddleEquations(f, natural);
        InvariantPair right = layout.pair(reference, layout.leaving());
        InvariantPair left = layout.pair(reference, layout.arriving());
        LinearDde atTarget = linearization(reference, layout.target());
        leaving = new Anchor(right, natural, right.rate());
        arriving = new Anchor(left, Saddle.dualScales(atTarget, natural, left.rate()), left.rate());
        projection = new Projection(layout, path.mesh(), path.duration(), Saddle.memory(atTarget), arriving.rate);
        double[] own = Stream.of(
                        IntStream.range(0, layout.leaving()).mapToDouble(i -> natural[i % layout.n()]),
                        leaving.entryScales(),
                        arriving.entryScales(),
                        DoubleStream.generate(() -> 1 / right.magnitude(natural))
                                .limit(layout.index()))
                .flatMapToDouble(part -> part)
                .toArray();
        scales = parameters.appendScales(own);
    }

    /** A typical size of every unknown. */
    double[] scales() {
        return scales;
    }

    private LinearDde linearization(double[] y, int equilibrium) {
        f.setParameters(parameters.all(y));
        return f.linearization(layout.state(y, equilibrium), 0);
    }

    private double[] departure(double[] y) {
        return leaving.residual(layout.pair(y, layout.leaving()), linearization(y, layout.saddle()));
    }

    private double[] arrival(double[] y) {
        LinearDde transposed = linearization(y, layout.target()).transposed();
        return DoubleStream.concat(
                        DoubleStream.of(arriving.residual(layout.pair(y, layout.arriving()), transposed)),
                        DoubleStream.of(projection.coordinates(transposed, y)))
                .toArray();
    }

    /** Computes the residual, and the Jacobian if there is a matrix to take it. */
    void assemble(double[] y, double[] g, @Nullable MatrixSink jacobian) {
        f.setParameters(parameters.all(y));
        IntStream.of(layout.saddle(), layout.target())
                .distinct()
                .forEach(offset -> equilibrium(offset, y, g, jacobian));
        System.arraycopy(departure(y), 0, g, layout.leaving(), layout.pairLength());
        System.arraycopy(arrival(y), 0, g, layout.arriving(), layout.pairLength() + layout.index());
        if (jacobian != null) {
            differences(this::departure, layout.saddle(), layout.leaving(), y, jacobian);
            differences(this::arrival, layout.target(), layout.arriving(), y, jacobian);
            projection.differentiate(linearization(y, layout.target()).transposed(), y, jacobian);
        }
    }

    private void equilibrium(int offset, double[] y, double[] g, @Nullable MatrixSink jacobian) {
        double[] values = new double[layout.n()];
        rest.residual(layout.state(y, offset), values);
        if (jacobian != null) {
            f.differentiate();
            f.slopesAtRest(
                    parameters::rank,
                    (row, column, value) -> jacobian.add(offset + row, offset + column, value),
                    (row, rank, value) -> jacobian.add(offset + row, layout.parameters() + rank, value));
        }
        System.arraycopy(values, 0, g, offset, values.length);
    }

    /** Differentiates the rows that begin with a pair's in that pair, its equilibrium and the parameters. */
    private void differences(UnaryOperator<double[]> rows, int equilibrium, int pair, double[] y, MatrixSink jacobian) {
        double[] moved = y.clone();
        int[] columns = Stream.of(
                        IntStream.range(equilibrium, equilibrium + layout.n()),
                        IntStream.range(pair, pair + layout.pairLength()),
                        IntStream.range(layout.parameters(), y.length))
                .flatMapToInt(part -> part)
                .toArray();
        for (int j : columns) {
            // A parameter's range may be far wider than the stretch on which it acts linearly.
            double step =
                    DIFFERENCE * (j < layout.parameters() ? scales[j] : Math.max(Math.abs(y[j]), 1e-3 * scales[j]));
            moved[j] = y[j] + step;
            double[] ahead = rows.apply(moved);
            moved[j] = y[j] - step;
            double[] behind = rows.apply(moved);
            double span = (y[j] + step) - moved[j];
            moved[j] = y[j];
            for (int i = 0; i < ahead.length; i++) {
                if (ahead[i] != behind[i]) {
                    jacobian.add(pair + i, j, (ahead[i] - behind[i]) / span);
                }
            }
        }
    }
}
