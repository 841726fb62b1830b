package org.lagfold.systems.orbits;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.mesh.Stencil;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Sparsity;
import org.lagfold.numerics.polynomial.Rows;
import org.lagfold.systems.FreeParameters;
import org.lagfold.systems.RightHandSide;

/**
 * The periodic boundary-value problem {@code M x'(s) / T = f(x(s), x(s - tau_1/T), ..., p)}, collocated on any mesh,
 * and the integral phase condition. The unknowns are the nodal values, the period T and the free parameters. Periodicity
 * is in the mesh. The rows of collocation point k have the numbers of node k + 1's unknowns, which puts the large
 * entries on the diagonal.
 */
final class OrbitEquations {
    private final RightHandSide f;
    private final FreeParameters parameters;
    private final PeriodicMesh mesh;
    private final double[] phaseRow;
    private final double[] reference;
    private final List<Rows> groups;
    private final int n;

    /** The phase condition makes the solution's distance from the reference stationary under shifts in time. */
    OrbitEquations(RightHandSide f, FreeParameters parameters, Loop reference, double[] stateScales) {
        this.f = f;
        this.parameters = parameters;
        this.reference = reference.values();
        mesh = reference.mesh();
        n = reference.n();
        phaseRow = reference.derivative().innerProductRow(stateScales);
        groups = Rows.of(f.model().mass(), n);
    }

    /** Computes the residual, and the Jacobian if there is a matrix to take it. */
    void assemble(double[] y, double[] g, @Nullable MatrixSink jacobian) {
        int size = phaseRow.length;
        double period = y[size];
        if (!(period > 0)) {
            Arrays.fill(g, Double.NaN);
            return;
        }
        f.setParameters(parameters.all(y));
        OrbitHistory history =
                new OrbitHistory(new Loop(mesh, n, y), period, f.layout().delays());
        for (Rows rows : groups) {
            for (int k = 0; k < mesh.points(); k++) {
                int first = (k + 1) % mesh.nodes() * n;
                f.evaluate(history.at(rows.position(mesh, k)));
                for (int i : rows.indices()) {
                    g[first + i] = -f.value(i);
                }
                for (MatrixEntry m : rows.mass()) {
                    double rate = m.value() * history.stencil(0).slope(y, n, m.column()) / period;
                    g[first + m.row()] += rate;
                    if (jacobian != null) {
                        spread(
                                jacobian,
                                first + m.row(),
                                m.column(),
                                m.value() / period,
                                history.stencil(0).slopes(),
                                history.stencil(0));
                        jacobian.add(first + m.row(), size, -rate / period);
                    }
                }
                if (jacobian != null) {
                    differentiate(jacobian, rows, first, history, period);
                }
            }
        }
        g[size] = 0;
        for (int j = 0; j < size; j++) {
            g[size] += phaseRow[j] * (y[j] - reference[j]);
            if (jacobian != null) {
                jacobian.add(size, j, phaseRow[j]);
            }
        }
    }

    private void differentiate(MatrixSink jacobian, Rows rows, int first, OrbitHistory history, double period) {
        f.differentiate();
        Sparsity sparsity = f.sparsity();
        int states = f.layout().states();
        int size = phaseRow.length;
        for (int i : rows.indices()) {
            jacobian.add(first + i, size, f.stretch(i) / period);
            for (int e = sparsity.start(i); e < sparsity.end(i); e++) {
                int column = sparsity.column(e);
                if (column < states) {
                    Stencil stencil = history.stencil(column / n);
                    spread(jacobian, first + i, column % n, -f.derivative(e), stencil.values(), stencil);
                } else if (parameters.rank(column - states) >= 0) {
                    jacobian.add(first + i, size + 1 + parameters.rank(column - states), -f.derivative(e));
                }
            }
        }
    }

    private void spread(MatrixSink jacobian, int row, int variable, double factor, double[] weights, Stencil stencil) {
        for (int l = 0; l < weights.length; l++) {
            if (weights[l] != 0) {
                jacobian.add(row, stencil.nodes()[l] * n + variable, factor * weights[l]);
            }
        }
    }
}
