package org.lagfold.numerics.sparse;

/**
 * The part L of a matrix that looks only back in time, solved stage by stage as an initial-value problem is. Only the
 * blocks that couple the unknowns of one stage are factored, so nothing else fills in, and both the set-up and a solve
 * take one pass over the entries. For the unknowns that have no stage, L has the identity.
 *
 * <p>The rest, {@code E = A - L}, holds what wraps round a period, and the columns of the parameters. Vectors here are
 * in the order of the {@link Staging}.
 */
final class Marching {
    private final ByRows back = new ByRows();
    private final ByRows within = new ByRows();
    private final ByRows ahead = new ByRows();
    private final Blocks blocks = new Blocks();
    private Staging staging = new Staging(new int[0], new int[1], new int[0]);

    /** Splits and factors the scaled matrix; false if a block is nearly singular. */
    boolean factor(SparseMatrix matrix, double[] rowScales, double[] columnScales) {
        int size = columnScales.length;
        int core = matrix.stages().length;
        staging = Staging.of(matrix, size);
        int[] place = staging.place();
        int[] rows = matrix.rows();
        int[] columns = matrix.columns();
        double[] values = matrix.values();
        ByRows[] parts = {back, within, ahead};
        for (ByRows part : parts) {
            part.clear(size);
        }
        for (int k = 0; k < matrix.count(); k++) {
            int row = place[rows[k]];
            part(row, place[columns[k]], core).count(row);
        }
        for (int i = core; i < size; i++) {
            within.count(i);
            ahead.count(i);
        }
        for (ByRows part : parts) {
            part.reserve();
        }
        for (int i = core; i < size; i++) {
            within.put(i, i, 1);
            ahead.put(i, i, -1);
        }
        for (int k = 0; k < matrix.count(); k++) {
            int row = place[rows[k]];
            int column = place[columns[k]];
            part(row, column, core).put(row, column, values[k] * columnScales[columns[k]] / rowScales[rows[k]]);
        }
        return blocks.factor(within, staging.starts());
    }

    private ByRows part(int row, int column, int core) {
        int lead = staging.blockOf()[column] - staging.blockOf()[row];
        return column >= core || lead > 0 ? ahead : lead < 0 ? back : within;
    }

    int[] place() {
        return staging.place();
    }

    /** The matrix E. */
    ByRows ahead() {
        return ahead;
    }

    /** Overwrites b with the solution of {@code L x = b}. */
    void solve(double[] b) {
        blocks.solve(back, b);
    }

    /** Returns {@code b - A x}. */
    double[] residual(double[] b, double[] x) {
        double[] rest = new double[b.length];
        for (int i = 0; i < b.length; i++) {
            rest[i] = b[i] - (back.dot(i, x) + within.dot(i, x) + ahead.dot(i, x));
        }
        return rest;
    }

    /** The whole scaled matrix again, with the caller's numbering. */
    SparseMatrix whole() {
        int[] index = new int[place().length];
        for (int i = 0; i < index.length; i++) {
            index[place()[i]] = i;
        }
        SparseMatrix matrix = new SparseMatrix();
        // The identity cancels before anything small is added to it.
        for (ByRows part : new ByRows[] {back, within, ahead}) {
            for (int i = 0; i < index.length; i++) {
                for (int k = part.starts[i]; k < part.starts[i + 1]; k++) {
                    matrix.add(index[i], index[part.columns[k]], part.values[k]);
                }
            }
        }
        return matrix;
    }

    /** That of L. */
    SparseLu.Determinant determinant() {
        return blocks.determinant();
    }
}
