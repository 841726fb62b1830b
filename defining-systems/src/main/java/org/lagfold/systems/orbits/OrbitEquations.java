package org.lagfold.systems.orbits;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.mesh.Stencil;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Sparsity;
import org.lagfold.numerics.Phase;
import org.lagfold.numerics.polynomial.Rows;
import org.lagfold.systems.FreeParameters;
import org.lagfold.systems.NodeColumns;
import org.lagfold.systems.RightHandSide;
import org.lagfold.systems.Scaling;

/**
 * The periodic boundary-value problem {@code M x'(s) / T = f(x(s), x(s - tau_1/T), ..., p)}, collocated on any mesh,
 * and the integral phase condition or a {@link Locking}. The unknowns are the nodal values, the period T and the
 * {@link FreeParameters}; a frame adds its {@link Phase}. Periodicity is in the mesh. The rows of collocation point k
 * have the numbers of node k + 1's unknowns, which puts the large entries on the diagonal.
 */
final class OrbitEquations {
    private final RightHandSide f;
    private final FreeParameters parameters;
    private final Optional<Locking> locking;
    private final PeriodicMesh mesh;
    private final double[] phaseRow;
    private final Optional<Phase> angle;
    private final double[] reference;
    private final List<Rows> groups;
    private final int n;
    private final NodeColumns columns;
    private final int[] stages;

    /**
     * The phase condition makes the solution's distance from the reference stationary under shifts in time. It is taken
     * without the winding: on a circle a shift is a turn, and no rotating wave could meet both conditions.
     */
    OrbitEquations(Family family, PeriodicFunction reference, Winding winding, Scaling scaling) {
        double[] stateScales = scaling.state();
        f = family.f();
        parameters = scaling.parameters();
        locking = family.locking();
        this.reference = reference.values();
        mesh = reference.mesh();
        n = reference.n();
        columns = new NodeColumns(n);
        int[] ofPoints = Rows.stages(mesh, n);
        stages = new int[ofPoints.length];
        Arrays.setAll(stages, i -> ofPoints[i < n ? i - n + stages.length : i - n]);
        PeriodicFunction unwound = winding.removedFrom(reference);
        phaseRow = winding.pulledBack(unwound.derivative().innerProductRow(stateScales), mesh);
        angle = f.model()
                .frame()
                .map(frame -> new Phase(
                        frame,
                        reference.values(),
                        winding.pulledBack(unwound.phase(frame, stateScales).row(), mesh)));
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
        if (jacobian != null) {
            jacobian.inTimeOrder(stages);
        }
        OrbitHistory history = new OrbitHistory(
                new PeriodicFunction(mesh, n, y), period, f.layout().delays());
        for (Rows rows : groups) {
            for (int k = 0; k < mesh.points(); k++) {
                int first = (k + 1) % mesh.nodes() * n;
                double s = rows.position(mesh, k);
                f.setTime(s * period);
                f.evaluate(history.at(s));
                for (int i : rows.indices()) {
                    g[first + i] = -f.value(i);
                }
                for (MatrixEntry m : rows.mass()) {
                    double rate = m.value() * slope(history.stencil(0), y, m.column()) / period;
                    g[first + m.row()] += rate;
                    if (jacobian != null) {
                        columns.spread(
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
                    differentiate(jacobian, rows, first, history, s, period);
                }
            }
        }
        angle.ifPresent(known -> {
            g[size + 1] = known.residual(y);
            if (jacobian != null) {
                known.linearize(size + 1, jacobian);
            }
        });
        locking.ifPresentOrElse(tie -> lock(tie, y, g, jacobian), () -> fixPhase(y, g, jacobian));
    }

    /**
     * The slopes of a stencil are large and add up to zero. Taking one value off all others first keeps them from
     * magnifying the rounding error of an offset, which would swamp a small orbit.
     */
    private double slope(Stencil stencil, double[] y, int component) {
        int[] nodes = stencil.nodes();
        double offset = y[nodes[0] * n + component];
        double sum = 0;
        for (int k = 1; k < nodes.length; k++) {
            sum += stencil.slopes()[k] * (y[nodes[k] * n + component] - offset);
        }
        return sum;
    }

    private void lock(Locking tie, double[] y, double[] g, @Nullable MatrixSink jacobian) {
        int size = phaseRow.length;
        NamedValues values = parameters.named(y);
        g[size] = y[size] - tie.period(values);
        if (jacobian != null) {
            jacobian.add(size, size, 1);
            for (int k = 0; k < parameters.free().size(); k++) {
                jacobian.add(
                        size,
                        size + 1 + parameters.solved() + k,
                        -tie.slope(values, parameters.near().get(k)));
            }
        }
    }

    private void fixPhase(double[] y, double[] g, @Nullable MatrixSink jacobian) {
        int size = phaseRow.length;
        g[size] = 0;
        for (int j = 0; j < size; j++) {
            g[size] += phaseRow[j] * (y[j] - reference[j]);
            if (jacobian != null) {
                jacobian.add(size, j, phaseRow[j]);
            }
        }
    }

    private void differentiate(
            MatrixSink jacobian, Rows rows, int first, OrbitHistory history, double s, double period) {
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
                    columns.spread(jacobian, first + i, column % n, -f.derivative(e), stencil.values(), stencil);
                } else if (column == f.layout().time()) {
                    jacobian.add(first + i, size, -s * f.derivative(e));
                } else if (parameters.rank(column - states) >= 0) {
                    jacobian.add(first + i, size + 1 + parameters.rank(column - states), -f.derivative(e));
                }
            }
        }
    }
}
