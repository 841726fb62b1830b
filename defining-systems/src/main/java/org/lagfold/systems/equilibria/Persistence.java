package org.lagfold.systems.equilibria;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.CharacteristicMatrix;
import org.lagfold.numerics.dense.Quotient;
import org.lagfold.systems.FreeParameters;
import org.lagfold.systems.RightHandSide;

/**
 * How the free parameters push an equilibrium with a zero root. At a fold one of them destroys it; where it persists,
 * none does.
 *
 * @param left the left null vector, in units of the sizes of the rows
 */
record Persistence(double[] left, double[] drifts) {
    /** The largest drift, relative to the terms of f, that counts as none. */
    private static final double NONE = 1e-6;

    /** Takes the base problem's unknowns. */
    static Persistence at(EquilibriumProblem base, double[] y) {
        LinearDde linear = Quotient.of(base.linearization(y), 0);
        double[] stateScales = base.stateScales();
        CharacteristicMatrix matrix = new CharacteristicMatrix(linear, stateScales);
        double[] scales = leftScales(linear, matrix, stateScales);
        double[] left = ZeroRoot.nullVector(matrix.transposed(), scales);
        return new Persistence(
                IntStream.range(0, left.length)
                        .mapToDouble(i -> left[i] / scales[i])
                        .toArray(),
                drifts(base.f(), base.parameters(), left));
    }

    /** The reciprocal of the size of each row of f. */
    static double[] leftScales(LinearDde linear, CharacteristicMatrix matrix, double[] stateScales) {
        return DoubleStream.of(CharacteristicMatrix.rowSizes(linear, stateScales, matrix.rate()))
                .map(size -> size > 0 ? 1 / size : 1)
                .toArray();
    }

    /** The products {@code w f_p} over each free parameter's scale; f has been differentiated. */
    static double[] drifts(RightHandSide f, FreeParameters parameters, double[] w) {
        double[] drifts = new double[parameters.free().size()];
        f.slopesAtRest(parameters::rank, (row, column, value) -> {}, (row, rank, value) -> {
            if (rank >= parameters.solved()) {
                drifts[rank - parameters.solved()] += w[row] * value * parameters.scale(rank - parameters.solved());
            }
        });
        return drifts;
    }

    boolean persists() {
        return Vectors.norm(drifts) < NONE;
    }

    /**
     * The drift along that of an earlier point; it changes sign where a fold passes through a solution that persists.
     */
    double along(Persistence earlier) {
        return Math.signum(Vectors.dot(left, earlier.left)) * Vectors.dot(drifts, earlier.drifts);
    }
}
