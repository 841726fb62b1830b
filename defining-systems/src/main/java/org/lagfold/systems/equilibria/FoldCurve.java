package org.lagfold.systems.equilibria;

import java.util.Set;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.numerics.dense.CharacteristicMatrix;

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
        // A fold of the algebraic equations has a singular Jacobian, but no zero root.
        CharacteristicMatrix matrix = found.event().type().equals(Types.FOLD)
                ? new CharacteristicMatrix(linear, base.stateScales())
                : withRoot(base, linear, 0);
        return FoldCondition.at(matrix, base.stateScales());
    }
}
