package org.lagfold.numerics.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Left-looking sparse Gaussian elimination in a given column order (Gilbert and Peierls, 1988), with threshold
 * pivoting that prefers the diagonal and shuns dense rows, and with symmetric pruning of the search (Eisenstat and Liu,
 * 1992). The time is proportional to the arithmetic. Once the columns are nearly full, the rest is left to a
 * {@link DenseTail}. The storage is reused from one matrix to the next.
 */
final class Elimination {
    /** Stands in for a pivot of zero, in a matrix whose rows have norm 1. */
    private static final double TINY_PIVOT = 1e-20;

    /** The rest counts as dense after this many columns in a row that fill a third of it, unless it is small. */
    private static final int FULL_COLUMNS = 4;

    private static final int SMALLEST_TAIL = 24;

    private final DenseTail tail = new DenseTail();
    private final Factor lower;
    private final Factor upper;
    private final double[] pivots;
    private final int[] pivotRows;
    /** For each row, the step at which it became a pivot row, or -1. */
    private final int[] stepOf;
    /** For each column of L, where the search may stop; -1 until the column is pruned. */
    private final int[] prunedEnd;

    /** For each row, what the size of an entry counts for when a pivot is chosen. */
    private final double[] merits;

    private final double[] work;
    private final int[] visited;
    private final int[] reach;
    private final int[] stack;
    private final int[] resume;
    private double threshold;
    private double largest;

    /** A triangular factor by columns, without its diagonal and with the matrix's own row numbers. */
    private static final class Factor {
        final int[] starts;
        int[] rows = new int[0];
        double[] values = new double[0];
        int count;

        Factor(int size) {
            starts = new int[size + 1];
        }

        void reserve(int more) {
            if (count + more > rows.length) {
                rows = Arrays.copyOf(rows, 2 * (count + more));
                values = Arrays.copyOf(values, rows.length);
            }
        }

        void append(int row, double value) {
            rows[count] = row;
            values[count++] = value;
        }

        void subtract(int column, double multiple, double[] x) {
            for (int k = starts[column], end = starts[column + 1]; k < end; k++) {
                x[rows[k]] -= multiple * values[k];
            }
        }

        double dot(int column, double[] x) {
            double sum = 0;
            for (int k = starts[column], end = starts[column + 1]; k < end; k++) {
                sum += values[k] * x[rows[k]];
            }
            return sum;
        }
    }

    Elimination(int size) {
        lower = new Factor(size);
        upper = new Factor(size);
        pivots = new double[size];
        pivotRows = new int[size];
        stepOf = new int[size];
        prunedEnd = new int[size];
        merits = new double[size];
        work = new double[size];
        visited = new int[size];
        reach = new int[size];
        stack = new int[size];
        resume = new int[size];
    }

    /**
     * Factors a matrix.
     *
     * @param budget it gives up, and returns false, once the factors have more entries
     */
    boolean factor(SparseMatrix.Compressed matrix, int[] order, Pivoting pivoting, int budget) {
        threshold = pivoting.threshold();
        largest = 0;
        lower.count = 0;
        upper.count = 0;
        Arrays.fill(stepOf, -1);
        Arrays.fill(prunedEnd, -1);
        Arrays.fill(visited, -1);
        weighRows(matrix, pivoting.denseMerit());
        tail.reset(new int[0]);
        for (int step = 0, full = 0; step < order.length; step++) {
            if (full >= FULL_COLUMNS && order.length - step >= SMALLEST_TAIL) {
                return finishDensely(matrix, order, step, budget);
            }
            int top = update(matrix, order[step], step);
            split(step, choosePivot(order[step], top), top);
            prune(step);
            if (fill() > budget) {
                return false;
            }
            full = 3 * (lower.count - lower.starts[step]) > order.length - step ? full + 1 : 0;
        }
        return true;
    }

    /** A row is dense if it has entries in a quarter of the columns, and eight times as many as the average. */
    private void weighRows(SparseMatrix.Compressed matrix, double denseMerit) {
        int size = merits.length;
        int entries = matrix.starts()[size];
        int[] counts = new int[size];
        for (int k = 0; k < entries; k++) {
            counts[matrix.rows()[k]]++;
        }
        double dense = Math.max(size / 4.0, 8.0 * entries / size);
        Arrays.setAll(merits, row -> counts[row] > dense ? denseMerit : 1);
    }

    /**
     * Puts a column into {@code work}, and eliminates with the earlier ones. Its rows are {@code reach} from the result
     * on.
     */
    private int update(SparseMatrix.Compressed matrix, int column, int step) {
        int top = reach.length;
        for (int k = matrix.starts()[column]; k < matrix.starts()[column + 1]; k++) {
            work[matrix.rows()[k]] = matrix.values()[k];
            top = search(matrix.rows()[k], step, top);
        }
        eliminate(step, top);
        return top;
    }

    private boolean finishDensely(SparseMatrix.Compressed matrix, int[] order, int first, int budget) {
        tail.reset(
                IntStream.range(0, order.length).filter(row -> stepOf[row] < 0).toArray());
        for (int step = first; step < order.length; step++) {
            update(matrix, order[step], step);
            tail.take(step - first, work);
        }
        if (fill() > budget) {
            return false;
        }
        largest = Math.max(largest, tail.factor());
        for (int k = 0; k < tail.size(); k++) {
            pivots[first + k] = tail.pivotOf(k);
            pivotRows[first + k] = tail.row(k);
        }
        return true;
    }

    static double nonZero(double pivot) {
        return Math.abs(pivot) < Double.MIN_NORMAL ? TINY_PIVOT : pivot;
    }

    /** Puts the rows that depend on a root before {@code reach[top]}, in topological order. Returns the new top. */
    private int search(int root, int step, int top) {
        if (visited[root] == step) {
            return top;
        }
        int first = top;
        int depth = 0;
        stack[0] = root;
        while (depth >= 0) {
            int row = stack[depth];
            int column = stepOf[row];
            if (visited[row] != step) {
                visited[row] = step;
                resume[depth] = column < 0 ? 0 : lower.starts[column];
            }
            int end = column < 0 ? 0 : prunedEnd[column] < 0 ? lower.starts[column + 1] : prunedEnd[column];
            int k = resume[depth];
            while (k < end && visited[lower.rows[k]] == step) {
                k++;
            }
            if (k < end) {
                resume[depth] = k + 1;
                stack[++depth] = lower.rows[k];
            } else {
                reach[--first] = row;
                depth--;
            }
        }
        return first;
    }

    private void eliminate(int step, int top) {
        upper.reserve(reach.length - top);
        for (int k = top; k < reach.length; k++) {
            int row = reach[k];
            if (stepOf[row] >= 0) {
                lower.subtract(stepOf[row], work[row], work);
                upper.append(row, work[row]);
                largest = Math.max(largest, Math.abs(work[row]));
                work[row] = 0;
            }
        }
        upper.starts[step + 1] = upper.count;
    }

    private int choosePivot(int diagonal, int top) {
        int best = -1;
        for (int k = top; k < reach.length; k++) {
            int row = reach[k];
            if (stepOf[row] < 0 && (best < 0 || merit(row) > merit(best))) {
                best = row;
            }
        }
        if (stepOf[diagonal] < 0 && (best < 0 || merit(diagonal) >= threshold * merit(best))) {
            return diagonal;
        }
        return best >= 0
                ? best
                : IntStream.range(0, stepOf.length)
                        .filter(row -> stepOf[row] < 0)
                        .findFirst()
                        .orElseThrow();
    }

    private double merit(int row) {
        return merits[row] * Math.abs(work[row]);
    }

    private void split(int step, int pivotRow, int top) {
        pivots[step] = nonZero(work[pivotRow]);
        pivotRows[step] = pivotRow;
        stepOf[pivotRow] = step;
        work[pivotRow] = 0;
        lower.reserve(reach.length - top);
        for (int k = top; k < reach.length; k++) {
            int row = reach[k];
            if (stepOf[row] < 0) {
                lower.append(row, work[row] / pivots[step]);
                work[row] = 0;
            }
        }
        lower.starts[step + 1] = lower.count;
    }

    /** A column of L that updated this one and holds its pivot row leads nowhere that this one does not. */
    private void prune(int step) {
        for (int u = upper.starts[step]; u < upper.count; u++) {
            int column = stepOf[upper.rows[u]];
            if (prunedEnd[column] < 0 && holds(column, pivotRows[step])) {
                int front = lower.starts[column];
                for (int k = front; k < lower.starts[column + 1]; k++) {
                    int row = lower.rows[k];
                    if (stepOf[row] >= 0) {
                        double value = lower.values[k];
                        lower.rows[k] = lower.rows[front];
                        lower.values[k] = lower.values[front];
                        lower.rows[front] = row;
                        lower.values[front++] = value;
                    }
                }
                prunedEnd[column] = front;
            }
        }
    }

    private boolean holds(int column, int row) {
        for (int k = lower.starts[column]; k < lower.starts[column + 1]; k++) {
            if (lower.rows[k] == row) {
                return true;
            }
        }
        return false;
    }

    /** Returns the solution, and destroys the right-hand side b. */
    double[] solve(double[] b, int[] order) {
        int sparse = order.length - tail.size();
        for (int step = 0; step < sparse; step++) {
            lower.subtract(step, b[pivotRows[step]], b);
        }
        double[] last = tail.solve(b);
        double[] x = new double[order.length];
        for (int step = order.length - 1; step >= 0; step--) {
            x[order[step]] = step < sparse ? b[pivotRows[step]] / pivots[step] : last[step - sparse];
            upper.subtract(step, x[order[step]], b);
        }
        return x;
    }

    double[] solveTransposed(double[] b, int[] order) {
        int sparse = order.length - tail.size();
        double[] x = new double[order.length];
        for (int step = 0; step < sparse; step++) {
            x[pivotRows[step]] = (b[order[step]] - upper.dot(step, x)) / pivots[step];
        }
        tail.solveTransposed(
                IntStream.range(sparse, order.length)
                        .mapToDouble(step -> b[order[step]] - upper.dot(step, x))
                        .toArray(),
                x);
        for (int step = sparse - 1; step >= 0; step--) {
            x[pivotRows[step]] -= lower.dot(step, x);
        }
        return x;
    }

    /** The largest entry of U; the backward error is about this many rounding errors. */
    double growth() {
        return Math.max(largest, Arrays.stream(pivots).map(Math::abs).max().orElse(0));
    }

    int fill() {
        return lower.count + upper.count + pivots.length + tail.size() * (tail.size() - 1);
    }

    double pivot(int step) {
        return pivots[step];
    }

    int pivotRow(int step) {
        return pivotRows[step];
    }
}
