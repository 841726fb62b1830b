package org.lagfold.numerics;

import java.util.List;
import org.lagfold.api.continuation.Equations;
import org.lagfold.api.continuation.MatrixSink;

/** A problem with the further equation {@code row . (y - anchor) = 0}. */
public record Bordered(Equations problem, double[] row, double[] anchor) implements Equations {
    /** With one such equation for each row. */
    public static Equations by(List<double[]> rows, Equations problem, double[] anchor) {
        Equations all = problem;
        for (double[] row : rows) {
            all = new Bordered(all, row, anchor);
        }
        return all;
    }

    @Override
    public int unknowns() {
        return problem.unknowns();
    }

    @Override
    public int equations() {
        return problem.equations() + 1;
    }

    @Override
    public double[] scales() {
        return problem.scales();
    }

    @Override
    public void residual(double[] y, double[] g) {
        problem.residual(y, g);
        g[problem.equations()] = Vectors.dot(row, Vectors.plus(y, -1, anchor));
    }

    @Override
    public void linearize(double[] y, double[] g, MatrixSink jacobian) {
        problem.linearize(y, g, jacobian);
        g[problem.equations()] = Vectors.dot(row, Vectors.plus(y, -1, anchor));
        for (int j = 0; j < row.length; j++) {
            if (row[j] != 0) {
                jacobian.add(problem.equations(), j, row[j]);
            }
        }
    }
}
