package org.lagfold.stability.floquet;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.mesh.Stencil;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Sparsity;
import org.lagfold.api.stability.PeriodicDde;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.polynomial.Resampling;
import org.lagfold.numerics.polynomial.Rows;
import org.lagfold.numerics.sparse.SparseLu;
import org.lagfold.numerics.sparse.SparseMatrix;

/**
 * The map that advances a history by one period, by collocation on a segment (Luzyanina and Engelborghs, 2002). It is never formed: each application is
 * one solve with sparse, nearly triangular factors.
 *
 * <p>The history lives on copies of the segment that are laid end to end into the past, as far as each variable is
 * read. Nodes are numbered through all the copies: 1 to N in the new period, and 0, -1, ... in the history. Values are
 * divided by their variable's scale.
 */
final class Monodromy implements UnaryOperator<double[]> {
    private final PeriodicMesh.Unrolled period;
    private final Mesh segment;
    private final double[] scales;
    private final int n;
    private final SparseLu onNew = new SparseLu(SparseLu.Order.NATURAL);

    /** Until the depths are known, its column for history node -k of variable v is {@code k n + v}. */
    private final SparseMatrix onHistory = new SparseMatrix();

    /** How many nodes of history each variable has. */
    private final int[] depth;

    private final int deepest;
    private final int size;
    private final double essentialRadius;

    /** Takes the essential radius, which is 0 unless the equation is neutral. */
    Monodromy(PeriodicDde equation, PeriodicMesh.Unrolled period, double[] scales, double essentialRadius) {
        this.essentialRadius = essentialRadius;
        this.period = period;
        this.scales = scales;
        segment = period.segment();
        n = scales.length;
        depth = new int[n];
        Arrays.fill(depth, 1);
        SparseMatrix matrix = new SparseMatrix();
        matrix.inTimeOrder(Rows.stages(segment, n));
        assemble(equation, matrix);
        int[] starts = new int[n];
        for (int v = 1; v < n; v++) {
            starts[v] = starts[v - 1] + depth[v - 1];
        }
        onHistory.renumberColumns(column -> starts[column % n] + column / n);
        deepest = IntStream.of(depth).max().orElseThrow();
        size = IntStream.of(depth).sum();

        if (!onNew.factor(matrix, Vectors.ones(segment.points() * n))) {
            throw new ArithmeticException("a coefficient of the linearized equation is not finite");
        }
    }

    private void assemble(PeriodicDde equation, SparseMatrix matrix) {
        Sparsity sparsity = equation.sparsity();
        double[] delays = new double[equation.delays() + 1];
        double[] coefficients = new double[sparsity.entries()];
        Stencil[] stencils =
                Stream.generate(segment::newStencil).limit(delays.length).toArray(Stencil[]::new);
        int[] shifts = new int[delays.length];
        for (Rows rows : Rows.of(equation.mass(), n)) {
            for (int k = 0; k < segment.points(); k++) {
                double s = rows.position(segment, k);
                equation.sample(period.origin() + s, delays, coefficients);
                for (int j = 0; j < delays.length; j++) {
                    double past = s - Math.max(0, delays[j]) / equation.period();
                    int periodsBack = (int) Math.ceil(past) - 1;
                    segment.locate(past - periodsBack, stencils[j]);
                    shifts[j] = periodsBack * segment.points();
                }
                for (MatrixEntry m : rows.mass()) {
                    add(
                            matrix,
                            k * n + m.row(),
                            m.column(),
                            m.value() / equation.period(),
                            stencils[0].slopes(),
                            stencils[0],
                            0);
                }
                for (int i : rows.indices()) {
                    for (int e = sparsity.start(i); e < sparsity.end(i); e++) {
                        int j = sparsity.column(e) / n;
                        add(
                                matrix,
                                k * n + i,
                                sparsity.column(e) % n,
                                -coefficients[e],
                                stencils[j].values(),
                                stencils[j],
                                shifts[j]);
                    }
                }
            }
        }
    }

    private void add(
            SparseMatrix matrix, int row, int variable, double factor, double[] weights, Stencil at, int shift) {
        for (int l = 0; l < weights.length; l++) {
            int node = at.nodes()[l] + shift;
            double value = factor * weights[l] * scales[variable];
            if (value != 0 && node > 0) {
                matrix.add(row, (node - 1) * n + variable, value);
            } else if (value != 0) {
                onHistory.add(row, -node * n + variable, value);
                depth[variable] = Math.max(depth[variable], 1 - node);
            }
        }
    }

    /** The length of a history: each variable's nodes in turn, from the present into the past. */
    int size() {
        return size;
    }

    /** The modulus at which the multipliers accumulate. */
    double essentialRadius() {
        return essentialRadius;
    }

    /** How many whole periods the longest delay spans. */
    int periods() {
        return deepest / segment.points();
    }

    /** Whether a history is more than the present state. */
    boolean remembers() {
        return size() > n;
    }

    @Override
    public double[] apply(double[] history) {
        double[] fresh = solve(history);
        int count = segment.points();
        double[] next = new double[history.length];
        for (int v = 0, start = 0; v < n; start += depth[v++]) {
            for (int k = 0; k < Math.min(count, depth[v]); k++) {
                next[start + k] = fresh[(count - 1 - k) * n + v];
            }
            if (depth[v] > count) {
                System.arraycopy(history, start, next, start + count, depth[v] - count);
            }
        }
        return next;
    }

    private double[] solve(double[] history) {
        double[] right = new double[segment.points() * n];
        onHistory.multiplyAdd(-1, history, right);
        return onNew.solve(right);
    }

    /** The relative error with which the segment represents the solution from a history. */
    double resolutionError(double[] history) {
        double[] values = new double[segment.nodes() * n];
        System.arraycopy(solve(history), 0, values, n, values.length - n);
        for (int v = 0, start = 0; v < n; start += depth[v++]) {
            values[v] = history[start];
        }
        double[] sizes = new double[n];
        Arrays.fill(sizes, Vectors.largest(values) + Double.MIN_NORMAL);
        return segment.error(values, sizes);
    }

    /** The history of a periodic function on the mesh that was unrolled. */
    double[] history(PeriodicMesh mesh, double[] function) {
        double[] values = Resampling.onto(segment, mesh, function, n, s -> period.origin() + s);
        double[] history = new double[size()];
        for (int v = 0, start = 0; v < n; start += depth[v++]) {
            for (int k = 0, node = 0; k < depth[v]; k++, node = (node == 0 ? segment.points() : node) - 1) {
                history[start + k] = values[node * n + v] / scales[v];
            }
        }
        return history;
    }
}
