package org.lagfold.systems.equilibria;

import java.util.Set;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.LinearDde;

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
        return Set.of(Types.CUSP, Types.BOGDANOV_TAKENS, Types.ZERO_HOPF);
    }

    @Override
    Condition condition(Origin.Found found, EquilibriumProblem base, LinearDde linear) {
        return FoldCondition.at(withRoot(base, linear, 0), base.stateScales());
    }
}
