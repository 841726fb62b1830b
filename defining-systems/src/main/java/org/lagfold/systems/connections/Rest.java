package org.lagfold.systems.connections;

import java.util.stream.IntStream;
import org.lagfold.api.continuation.Equations;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.model.Sparsity;
import org.lagfold.systems.History;
import org.lagfold.systems.RightHandSide;

/** The equations of an equilibrium, at the parameter values that f has. */
record Rest(RightHandSide f, double[] scales) implements Equations {
    @Override
    public int unknowns() {
        return scales.length;
    }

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
        linearize(x, g, jacobian, (row, parameter, value) -> {});
    }

    /** Also hands over the derivatives in the model's parameters. */
    void linearize(double[] x, double[] g, MatrixSink byState, MatrixSink byParameter) {
        residual(x, g);
        f.differentiate();
        Sparsity sparsity = f.sparsity();
        int states = f.layout().states();
        for (int i = 0; i < scales.length; i++) {
            for (int e = sparsity.start(i); e < sparsity.end(i); e++) {
                int column = sparsity.column(e);
                if (column < states) {
                    byState.add(i, column % scales.length, f.derivative(e));
                } else {
                    byParameter.add(i, column - states, f.derivative(e));
                }
            }
        }
    }
}
