package org.lagfold.numerics.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.continuation.Equations;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.numerics.Vectors;

/**
 * Null vectors of a sparse matrix A, from the factors of {@code [A B; C 0]} (Govaerts, 2000). The solution of that
 * system for the j-th unit vector in the border is a vector v and numbers g, with {@code A v = -B g}. So g vanishes
 * where A has as many null vectors as C has rows, and it is smooth in A. A wide matrix needs fewer columns than rows.
 * The border must only be far from normal to the null spaces. One instance serves one matrix after another.
 */
public final class BorderedLu {
    /** A matrix by its action on a sink, with a typical size of each unknown. */
    public record Operator(Consumer<MatrixSink> entries, int equations, double[] scales) {
        /** The Jacobian of some equations at y. */
        public static Operator jacobian(Equations problem, double[] y) {
            return new Operator(
                    sink -> problem.linearize(y, new double[problem.equations()], sink),
                    problem.equations(),
                    problem.scales());
        }
    }

    /** The rows of C and the columns of B. */
    public record Border(List<double[]> rows, List<double[]> columns) {}

    private final SparseMatrix matrix = new SparseMatrix();
    private final SparseLu lu = new SparseLu(SparseLu.Order.MINIMUM_DEGREE);
    private double[] scales = new double[0];
    private double[] rowSizes = new double[0];
    private int nullity;
    private boolean defined;
    private boolean stale;

    /** Without factors as yet. */
    public BorderedLu() {}

    /** Replaces the factors. If an entry is not finite, all solutions are NaN. */
    public void factor(Operator operator, Border border) {
        assemble(operator);
        close(border);
        refactor();
    }

    /**
     * Takes a matrix near the last, with the same border. The factors are kept while iterative refinement makes up for
     * it.
     */
    public void update(Operator operator, Border border) {
        assemble(operator);
        close(border);
        stale = true;
        if (lu.shoots()) {
            refactor();
        }
    }

    /** Replaces the factors, with a border that has no special direction. */
    public void factor(Operator operator, int nullVectors) {
        assemble(operator);
        close(new Border(
                generic(
                        nullVectors,
                        DoubleStream.of(scales).map(size -> 1 / size).toArray()),
                generic(nullVectors + rowSizes.length - scales.length, rowSizes)));
        refactor();
    }

    private static List<double[]> generic(int count, double[] sizes) {
        return IntStream.range(0, count)
                .mapToObj(seed -> Vectors.product(Vectors.generic(sizes.length, seed), sizes))
                .toList();
    }

    private void assemble(Operator operator) {
        scales = operator.scales();
        rowSizes = new double[operator.equations()];
        matrix.clear();
        operator.entries().accept(new MatrixSink() {
            @Override
            public void add(int row, int column, double value) {
                matrix.add(row, column, value);
                rowSizes[row] += Math.abs(value) * scales[column];
            }

            @Override
            public void inTimeOrder(int[] stages) {
                matrix.inTimeOrder(stages);
            }
        });
    }

    private void close(Border border) {
        nullity = border.rows().size();
        for (int j = 0; j < nullity; j++) {
            double[] row = border.rows().get(j);
            for (int i = 0; i < row.length; i++) {
                matrix.add(rowSizes.length + j, i, row[i]);
            }
        }
        for (int j = 0; j < border.columns().size(); j++) {
            double[] column = border.columns().get(j);
            for (int i = 0; i < column.length; i++) {
                matrix.add(i, scales.length + j, column[i]);
            }
        }
    }

    private double[] allScales() {
        double[] all = Arrays.copyOf(scales, rowSizes.length + nullity);
        Arrays.fill(all, scales.length, all.length, 1);
        return all;
    }

    private void refactor() {
        defined = lu.factor(matrix, allScales());
        stale = false;
    }

    /** The solution, v and then g, for a right-hand side that is filled up with zeros. */
    public double[] solve(double[] b) {
        double[] x = solveRoughly(b);
        double[] all = allScales();
        for (double last = Vectors.scaledMax(x, all); stale; ) {
            double[] rest = Arrays.copyOf(b, x.length);
            matrix.multiplyAdd(-1, x, rest);
            double[] step = solveRoughly(rest);
            Vectors.add(x, 1, step);
            double size = Vectors.scaledMax(step, all);
            if (size * size <= 1e-15 * last * Vectors.scaledMax(x, all)) {
                break;
            }
            if (!(size < 0.03 * last)) {
                refactor();
                return solveRoughly(b);
            }
            last = size;
        }
        return x;
    }

    /** The same from the factors alone, which after an {@link #update} are an earlier matrix's. */
    public double[] solveRoughly(double[] b) {
        double[] padded = Arrays.copyOf(b, rowSizes.length + nullity);
        return defined ? lu.solve(padded) : Vectors.times(Double.NaN, padded);
    }

    /** The j-th null vector, and then its g. */
    public double[] vector(int j) {
        return solve(unit(rowSizes.length + j));
    }

    private double[] unit(int k) {
        return Vectors.unit(rowSizes.length + nullity, k);
    }

    /** The sign of the determinant, or 0 if there is none. */
    public int orientation() {
        if (stale) {
            refactor();
        }
        return defined ? lu.determinant().sign() : 0;
    }

    /**
     * The best border for matrices near this one. Here it gives orthonormal null vectors.
     *
     * @param weights the inner product is the sum of {@code weight u v / scale^2}
     */
    public Border sharpened(double[] weights) {
        double[] metric = new double[scales.length];
        Arrays.setAll(metric, i -> weights[i] / scales[i] / scales[i]);
        return new Border(
                duals(IntStream.range(0, nullity).mapToObj(this::vector).toList(), metric),
                duals(
                        IntStream.range(scales.length, rowSizes.length + nullity)
                                .mapToObj(k -> defined ? lu.solveTransposed(unit(k)) : unit(k))
                                .toList(),
                        Vectors.product(rowSizes, rowSizes)));
    }

    /** The rows that take coordinates in an orthonormal basis of the vectors' span. */
    private static List<double[]> duals(List<double[]> vectors, double[] metric) {
        List<double[]> basis = new ArrayList<>();
        List<double[]> duals = new ArrayList<>();
        for (double[] vector : vectors) {
            double[] rest = Arrays.copyOf(vector, metric.length);
            for (int k = 0; k < basis.size(); k++) {
                Vectors.add(rest, -Vectors.dot(duals.get(k), rest), basis.get(k));
            }
            basis.add(Vectors.times(1 / Math.sqrt(Vectors.dot(Vectors.product(metric, rest), rest)), rest));
            duals.add(Vectors.product(metric, basis.get(basis.size() - 1)));
        }
        return duals;
    }
}
