package org.example.plugin.damping;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.stability.LinearDde;

/**
 * A column b and a row c that make the characteristic matrix D regular. The solution of {@code D v + b g = 0} and
 * {@code c v = 1} gives a test function g of the root, which has the zeros of {@code det D} but none of its overflow.
 */
record Border(double[] column, double[] row) {
    /** One that is unlikely to be orthogonal to anything. */
    static Border generic(int n) {
        double[] entries =
                IntStream.range(0, n).mapToDouble(i -> Math.sqrt(i + 2)).toArray();
        return new Border(entries, entries);
    }

    /** With the null vectors as the border. They keep their orientation, and so g keeps its sign along a curve. */
    Border alignedAt(LinearDde equation, double root) {
        Border transposed = new Border(/* column= */ row, /* row= */ column);
        return new Border(transposed.nullVector(equation.transposed(), root), nullVector(equation, root));
    }

    private double[] nullVector(LinearDde equation, double root) {
        double[] v = Arrays.copyOf(series(equation, root, 1)[0], row.length);
        double length = Math.sqrt(DoubleStream.of(v).map(entry -> entry * entry).sum());
        return DoubleStream.of(v).map(entry -> entry / length).toArray();
    }

    /** The first three Taylor coefficients of g. */
    double[] taylor(LinearDde equation, double root) {
        return Stream.of(series(equation, root, 3))
                .mapToDouble(term -> term[row.length])
                .toArray();
    }

    /** The Taylor coefficients of (v, g); each solves the bordered system, driven by those before it. */
    private double[][] series(LinearDde equation, double root, int terms) {
        int n = row.length;
        double[][] matrix = new double[n + 1][n + 1];
        coefficient(equation, root, 0).forEach(a -> matrix[a.row()][a.column()] += a.value());
        for (int i = 0; i < n; i++) {
            matrix[i][n] = column[i];
            matrix[n][i] = row[i];
        }
        Lu factors = Lu.of(matrix);
        double[][] series = new double[terms][];
        for (int k = 0; k < terms; k++) {
            double[] right = new double[n + 1];
            right[n] = k == 0 ? 1 : 0;
            for (int order = 1; order <= k; order++) {
                double[] earlier = series[k - order];
                coefficient(equation, root, order).forEach(a -> right[a.row()] -= a.value() * earlier[a.column()]);
            }
            series[k] = factors.solve(right);
        }
        return series;
    }

    /** A Taylor coefficient of {@code D = root M - sum of A exp(-root tau)}, up to the second. */
    private static Stream<MatrixEntry> coefficient(LinearDde equation, double root, int order) {
        return Stream.concat(
                times(order == 0 ? root : order == 1 ? 1 : 0, equation.mass()),
                equation.terms().stream()
                        .flatMap(term -> times(
                                -Math.pow(-term.delay(), order) / Math.max(1, order) * Math.exp(-root * term.delay()),
                                term.matrix())));
    }

    private static Stream<MatrixEntry> times(double factor, List<MatrixEntry> matrix) {
        return matrix.stream().map(a -> new MatrixEntry(a.row(), a.column(), factor * a.value()));
    }
}
