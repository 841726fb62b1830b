package org.lagfold.systems.equilibria;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.CharacteristicMatrix;
import org.lagfold.numerics.sparse.SparseLu;
import org.lagfold.numerics.sparse.SparseMatrix;

/** Curves of folds of equilibria. */
public final class FoldCurve extends BifurcationCurve {
    @Override
    public String id() {
        return Types.FOLD;
    }

    @Override
    public String description() {
        return "Folds of equilibria in two parameters.";
    }

    @Override
    public Set<String> startsFrom() {
        return Set.of(
                Types.FOLD, Types.CUSP, Types.BOGDANOV_TAKENS, Types.ZERO_HOPF, Event.START, Event.END, Event.MARK);
    }

    @Override
    public Set<String> detects() {
        return Set.of(Types.CUSP, Types.BOGDANOV_TAKENS, ZeroRoot.ZERO_ZERO, Types.ZERO_HOPF);
    }

    @Override
    Condition condition(Origin.Found found, EquilibriumProblem base, LinearDde linear) {
        CharacteristicMatrix matrix = new CharacteristicMatrix(linear, base.stateScales());
        double[] nullVector = hasRoot(matrix, 0)
                ? ZeroRoot.nullVector(matrix, base.stateScales())
                : ofConstraint(base).orElseThrow(this::notOnCurve);
        return new FoldCondition(nullVector, base.stateScales());
    }

    /**
     * A fold of the algebraic equations has no zero root. But as at any fold, the state's response to the parameters is
     * unbounded there, and points along the null vector.
     */
    private static Optional<double[]> ofConstraint(EquilibriumProblem base) {
        int size = base.equations();
        double[] scales = base.scales();
        double[] push = new double[size];
        SparseMatrix jacobian = new SparseMatrix();
        base.linearize(base.centre(), new double[size], (row, column, value) -> {
            if (column < size) {
                jacobian.add(row, column, value);
            } else {
                push[row] += Math.sqrt(column) * value * scales[column];
            }
        });
        SparseLu lu = new SparseLu(SparseLu.Order.MINIMUM_DEGREE);
        if (!lu.factor(jacobian, Arrays.copyOf(scales, size))) {
            return Optional.empty();
        }
        double[] response = Arrays.copyOf(lu.solve(push), base.stateScales().length);
        double length = Vectors.scaledMax(response, scales);
        return length > 1 / LOCATED ? Optional.of(Vectors.times(1 / length, response)) : Optional.empty();
    }
}
