package org.lagfold.systems.connections;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.Range;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.numerics.Vectors;

/**
 * The linear map that takes a connection's unknowns to another mesh and another stretch of time. Beyond the old ends it
 * goes on with the reference's modes: the unstable ones before, and the leading stable one after.
 */
final class Remeshing implements UnaryOperator<double[]> {
    private final ConnectionUnknowns layout;
    private final Path old;
    private final InvariantPair leaving;
    private final Complex decay;
    private final Mesh mesh;
    private final Range stretch;

    /** Takes the stretch in the reference's time. */
    Remeshing(ConnectionUnknowns layout, Leg reference, InvariantPair leaving, Mesh mesh, Range stretch) {
        this.layout = layout;
        this.leaving = leaving;
        this.mesh = mesh;
        this.stretch = stretch;
        old = reference.path();
        decay = reference.target().leadingStable().map(Eigenvalue::value).orElse(Complex.ZERO);
    }

    @Override
    public double[] apply(double[] y) {
        Path path = new Path(old.mesh(), old.n(), Arrays.copyOf(y, layout.saddle()), old.duration());
        double[] target = layout.state(y, layout.target());
        double[] gap = Vectors.plus(path.at(old.duration()), -1, target);
        double[] turning = Vectors.plus(path.derivative().at(old.duration()), -decay.re(), gap);
        Path moved = Path.sampled(mesh, stretch.width(), since -> {
            double t = stretch.low() + since;
            if (t < 0) {
                return Vectors.plus(
                        layout.state(y, layout.saddle()), 1, Matrices.times(leaving.basis(), amplitudes(y, t)));
            }
            return t <= old.duration() ? path.at(t) : Vectors.plus(target, 1, tail(gap, turning, t - old.duration()));
        });
        // Run forwards, a fast unstable mode would blow up. The amplitudes enter almost linearly, so zeros will do.
        double[] amplitudes = stretch.low() > 0 ? new double[layout.index()] : amplitudes(y, stretch.low());
        return Stream.of(
                        DoubleStream.of(moved.values()),
                        Arrays.stream(y, layout.saddle(), layout.amplitudes()),
                        DoubleStream.of(amplitudes),
                        Arrays.stream(y, layout.parameters(), y.length))
                .flatMapToDouble(part -> part)
                .toArray();
    }

    private double[] amplitudes(double[] y, double t) {
        return Matrices.times(
                Matrices.exponential(leaving.generator(), t),
                Arrays.copyOfRange(y, layout.amplitudes(), layout.parameters()));
    }

    private double[] tail(double[] gap, double[] turning, double t) {
        Complex factor = decay.times(t).exp();
        return Vectors.plus(Vectors.times(factor.re(), gap), decay.im() == 0 ? 0 : factor.im() / decay.im(), turning);
    }
}
