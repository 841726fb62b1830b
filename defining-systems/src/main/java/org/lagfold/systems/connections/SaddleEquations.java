package org.lagfold.systems.connections;

import java.util.stream.IntStream;
import org.lagfold.api.continuation.Equations;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.systems.History;
import org.lagfold.systems.RightHandSide;

/** The equations of an equilibrium, at the parameter values that f has. */
record SaddleEquations(RightHandSide f, double[] scales) implements Equations {
    @Override
    public int equations() {
        return scales.length;
    }

    @Override
    public void residual(double[] x, double[] g) {
        f.evaluate(History.constant(x));
        IntStream.range(0, scales.length).forEach(i -> g[i] = f.value(i));
    }

    @Override
    public void linearize(double[] x, double[] g, MatrixSink jacobian) {
        residual(x, g);
        f.differentiate();
        f.slopesAtRest(k -> -1, jacobian, (row, rank, value) -> {});
    }
}
