package org.lagfold.continuation.corrector;

import java.util.Optional;
import org.lagfold.api.continuation.Equations;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.sparse.SparseLu;
import org.lagfold.numerics.sparse.SparseMatrix;

/** A factored Jacobian, and the corrections that it gives. Their size is the same in any units (Deuflhard, 2004). */
final class FrozenJacobian {
    /** A solution that rounding leaves less certain than this is none. */
    private static final double LARGEST_NOISE = 1e-3;

    /** Newton's method squares a smaller error, unless rounding stops it, however the residual was rounded. */
    private static final double ROOT_OF_ROUNDING = 1e-8;

    private final SparseMatrix matrix = new SparseMatrix();
    private final SparseLu lu = new SparseLu(SparseLu.Order.MINIMUM_DEGREE);
    private double[] scales = new double[0];
    private double residualSize;

    /** Factors the Jacobian at y, and returns Newton's correction there unless something is undefined. */
    Optional<double[]> renew(Equations equations, double[] y) {
        double[] typical = equations.scales();
        scales = new double[y.length];
        for (int i = 0; i < y.length; i++) {
            scales[i] = Math.max(typical[i], Math.abs(y[i]));
        }
        double[] g = new double[y.length];
        matrix.clear();
        equations.linearize(y, g, matrix);
        if (!lu.factor(matrix, scales)) {
            return Optional.empty();
        }
        residualSize = lu.residualSize(g);
        return Optional.of(lu.solve(Vectors.times(-1, g))).filter(Vectors::finite);
    }

    /** The correction at another point. It holds NaN if the equations are undefined there. */
    double[] correction(Equations equations, double[] y) {
        double[] g = new double[y.length];
        equations.residual(y, g);
        residualSize = lu.residualSize(g);
        return lu.solve(Vectors.times(-1, g));
    }

    double size(double[] correction) {
        return Vectors.scaledMax(correction, scales);
    }

    double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] / scales[i]) * (b[i] / scales[i]);
        }
        return sum;
    }

    /** The scaled size of the residual last computed. */
    double residualSize() {
        return residualSize;
    }

    /** Whether the last residual is all but rounding error, so that a correction of this size only shows the error. */
    boolean isNoise(double size) {
        // A correction that is noise leaves a residual of its square.
        return size < ROOT_OF_ROUNDING || (size < LARGEST_NOISE && residualSize < 5e-15 + Math.min(1e-11, size * size));
    }
}
