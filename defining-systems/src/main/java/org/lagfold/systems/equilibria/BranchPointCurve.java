package org.lagfold.systems.equilibria;

import java.util.Set;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.systems.CurveStart;

/** Curves of branch points of equilibria, where one of the two solutions exists for all values of both parameters. */
public final class BranchPointCurve extends BifurcationCurve {
    @Override
    public String id() {
        return Types.BRANCH_POINT;
    }

    @Override
    public String description() {
        return "Branch points of equilibria in two parameters, where a trivial solution persists.";
    }

    @Override
    public Set<String> startsFrom() {
        return Set.of(
                Types.BRANCH_POINT,
                Types.CUSP,
                Types.BOGDANOV_TAKENS,
                Types.ZERO_HOPF,
                Event.START,
                Event.END,
                Event.MARK);
    }

    /** Of the codimension-two points, only those on a solution that persists. */
    @Override
    public boolean branchesOff(Request request) {
        return super.branchesOff(request)
                && request.origin() instanceof Origin.Found found
                && (found.event().type().equals(Types.BRANCH_POINT) || persists(request, found));
    }

    private static boolean persists(Request request, Origin.Found found) {
        if (found.point().solution() instanceof Equilibrium at) {
            EquilibriumProblem base = base(request, at);
            return Persistence.at(base, base.centre()).persists();
        }
        return false;
    }

    @Override
    public Set<String> detects() {
        return Set.of(Types.CUSP, Types.BOGDANOV_TAKENS, ZeroRoot.ZERO_ZERO, Types.ZERO_HOPF);
    }

    /** Nearly any direction crosses the curve; the first step then shows the best one. */
    @Override
    Condition condition(Origin.Found found, EquilibriumProblem base, LinearDde linear) {
        withRoot(base, linear, 0);
        if (!Persistence.at(base, base.centre()).persists()) {
            throw CurveStart.refusal(BranchPointCondition.COMES_APART);
        }
        return BranchPointCondition.at(
                linear, base.stateScales(), base.parameters(), new double[] {Math.cos(0.9), Math.sin(0.9)});
    }
}
