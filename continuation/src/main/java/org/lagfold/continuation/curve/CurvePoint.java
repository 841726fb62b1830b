package org.lagfold.continuation.curve;

import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.sparse.SparseLu;

/**
 * A solution with what the Jacobian says about the curve there.
 *
 * @param tangent of length 1
 * @param determinant that of the Jacobian bordered by the tangent. It changes sign at a branch point; its sign is 0
 *     where the point is known to be singular.
 * @param error what the corrector left, relative to the scales
 */
record CurvePoint(double[] y, double[] tangent, SparseLu.Determinant determinant, double error) {
    static CurvePoint singular(double[] y, double[] tangent, double error) {
        return new CurvePoint(y, tangent, new SparseLu.Determinant(0, 0, true), error);
    }

    boolean isSingular() {
        return determinant.sign() == 0;
    }

    CurvePoint reversed() {
        return new CurvePoint(
                y,
                Vectors.times(-1, tangent),
                new SparseLu.Determinant(-determinant.sign(), determinant.logSize(), determinant.exact()),
                error);
    }
}
