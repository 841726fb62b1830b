package org.lagfold.systems.equilibria;

import java.util.Arrays;
import java.util.Optional;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.CharacteristicMatrix;
import org.lagfold.numerics.dense.Quotient;
import org.lagfold.numerics.sparse.SparseLu;
import org.lagfold.numerics.sparse.SparseMatrix;

/**
 * Tells whether a zero root has more than one eigenvector. The Jacobian, bordered by one generic row and column, is
 * singular exactly then (Govaerts, 2000, chapter 3). Its determinant is compared with that at a point nearby,
 * since all entries may vanish at the point itself and so offer no size to compare with.
 */
final class Nullity {
    /** The distance to the point nearby, relative to the scales. It is far above the error of a located point. */
    private static final double NEARBY = 1e-4;

    /** A determinant that is not zero changes little on that way, and one that is zero grows by many powers of ten. */
    private static final double VANISHES = 1e-2;

    private Nullity() {}

    static boolean exceedsOne(EquilibriumProblem problem, double[] y) {
        double[] nearby = Vectors.plus(y, NEARBY, Vectors.product(Vectors.generic(y.length, 1), problem.scales()));
        double[] scales = problem.stateScales();
        LinearDde here = Quotient.of(problem.linearization(y), 0);
        LinearDde there = Quotient.of(problem.linearization(nearby), 0);
        double[] rowSizes = CharacteristicMatrix.rowSizes(there, scales, 0);
        return determinant(here, rowSizes, scales)
                .flatMap(own -> determinant(there, rowSizes, scales).map(own::over))
                .filter(ratio -> Math.abs(ratio) < VANISHES)
                .isPresent();
    }

    private static Optional<SparseLu.Determinant> determinant(LinearDde linear, double[] rowSizes, double[] scales) {
        int n = scales.length;
        double[] border = Vectors.generic(2 * n, 2);
        SparseMatrix matrix = new SparseMatrix();
        linear.terms().forEach(term -> term.matrix().forEach(a -> matrix.add(a.row(), a.column(), a.value())));
        for (int i = 0; i < n; i++) {
            matrix.add(i, n, border[i] * (rowSizes[i] > 0 ? rowSizes[i] : 1));
            matrix.add(n, i, border[n + i] / scales[i]);
        }
        double[] columns = Arrays.copyOf(scales, n + 1);
        columns[n] = 1;
        SparseLu lu = new SparseLu(SparseLu.Order.MINIMUM_DEGREE);
        return lu.factor(matrix, columns) ? Optional.of(lu.determinant()) : Optional.empty();
    }
}
