package org.lagfold.systems.connections;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.mesh.Stencil;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Sparsity;
import org.lagfold.numerics.polynomial.Rows;
import org.lagfold.systems.FreeParameters;
import org.lagfold.systems.History;
import org.lagfold.systems.NodeColumns;
import org.lagfold.systems.RightHandSide;

/**
 * The delay equation on a connection's segment, collocated on any mesh. The segment begins where its {@link UnstableTail}
 * ends, and delayed arguments that reach back further read the prelude. The rows of collocation point k have the
 * numbers of node k + 1's unknowns, and the condition at the beginning has those of node 0.
 */
final class SegmentEquations {
    private final RightHandSide f;
    private final FreeParameters parameters;
    private final ConnectionUnknowns layout;
    private final Mesh mesh;
    private final double duration;
    private final List<Rows> groups;
    private final int n;
    private final NodeColumns columns;

    SegmentEquations(ConnectionFamily family, ConnectionUnknowns layout, Mesh mesh, double duration) {
        f = family.f();
        parameters = family.parameters();
        this.layout = layout;
        this.mesh = mesh;
        this.duration = duration;
        n = layout.n();
        columns = new NodeColumns(n);
        groups = Rows.of(f.model().mass(), n);
    }

    /** Computes the residual, and the Jacobian if there is a matrix to take it. */
    void assemble(double[] y, double[] g, @Nullable MatrixSink jacobian) {
        f.setParameters(parameters.all(y));
        Past past = new Past(y);
        UnstableTail.Moment first = past.prelude.at(0);
        for (int v = 0; v < n; v++) {
            g[v] = y[v] - first.value(v);
            if (jacobian != null) {
                jacobian.add(v, v, 1);
                first.spread(jacobian, v, v, -1);
            }
        }
        for (Rows rows : groups) {
            for (int k = 0; k < mesh.points(); k++) {
                int offset = (k + 1) * n;
                past.position = rows.position(mesh, k);
                f.evaluate(past);
                for (int i : rows.indices()) {
                    g[offset + i] = -f.value(i);
                }
                for (MatrixEntry m : rows.mass()) {
                    g[offset + m.row()] += m.value() * past.stencils[0].slope(y, n, m.column()) / duration;
                }
                if (jacobian != null) {
                    differentiate(jacobian, rows, offset, past);
                }
            }
        }
    }

    private void differentiate(MatrixSink jacobian, Rows rows, int offset, Past past) {
        Stencil now = past.stencils[0];
        for (MatrixEntry m : rows.mass()) {
            columns.spread(jacobian, offset + m.row(), m.column(), m.value() / duration, now.slopes(), now);
        }
        f.differentiate();
        Sparsity sparsity = f.sparsity();
        int states = f.layout().states();
        for (int i : rows.indices()) {
            for (int e = sparsity.start(i); e < sparsity.end(i); e++) {
                int column = sparsity.column(e);
                if (column < states) {
                    past.spread(jacobian, offset + i, column / n, column % n, -f.derivative(e));
                } else if (parameters.rank(column - states) >= 0) {
                    jacobian.add(offset + i, layout.parameters() + parameters.rank(column - states), -f.derivative(e));
                }
            }
        }
    }

    /** The connection as the history of one of its times. It keeps where each slot was last read. */
    private final class Past implements History {
        private final double[] y;
        private final UnstableTail prelude;
        private final Stencil[] stencils;
        private final UnstableTail.@Nullable Moment[] moments;
        private double position;

        Past(double[] y) {
            this.y = y;
            prelude = new UnstableTail(layout, y);
            stencils = Stream.generate(mesh::newStencil)
                    .limit(f.layout().delays() + 1L)
                    .toArray(Stencil[]::new);
            moments = new UnstableTail.Moment[stencils.length];
        }

        @Override
        public void read(int slot, double delay, int[] variables, int offset, double[] values, double[] rates) {
            double s = position - delay / duration;
            UnstableTail.Moment moment = s < 0 ? prelude.at(s * duration) : null;
            moments[slot] = moment;
            Stencil stencil = stencils[slot];
            mesh.locate(Math.max(0, s), stencil);
            for (int v : variables) {
                values[offset + v] = moment == null ? stencil.value(y, n, v) : moment.value(v);
                rates[offset + v] = moment == null ? stencil.slope(y, n, v) / duration : moment.rate(v);
            }
        }

        void spread(MatrixSink jacobian, int row, int slot, int variable, double factor) {
            UnstableTail.Moment moment = moments[slot];
            if (moment == null) {
                columns.spread(jacobian, row, variable, factor, stencils[slot].values(), stencils[slot]);
            } else {
                moment.spread(jacobian, row, variable, factor);
            }
        }
    }
}
