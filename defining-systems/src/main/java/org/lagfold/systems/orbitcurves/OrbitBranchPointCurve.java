package org.lagfold.systems.orbitcurves;

import java.util.List;
import java.util.Set;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.systems.CurveStart;

/** Curves of branch points of orbits, where a symmetry or an invariant subspace makes them persist. */
public final class OrbitBranchPointCurve extends OrbitCurve {
    public OrbitBranchPointCurve() {
        super(Criticality.BRANCHING);
    }

    @Override
    public String description() {
        return "Branch points of orbits in two parameters, such as those that break a symmetry.";
    }

    @Override
    public Set<String> startsFrom() {
        return Set.of(Types.ORBIT_BRANCH_POINT, Event.START, Event.END, Event.MARK);
    }

    @Override
    public Set<String> detects() {
        return Set.of(Types.ORBIT_FOLD, Types.RESONANCE, Types.FOLD_FLIP, Types.FOLD_TORUS);
    }

    @Override
    List<Seed> leave(Request request, Origin.Found found) {
        BranchingCondition condition =
                new BranchingCondition(surface(request, found, 0).unfolded());
        if (!condition.persists()) {
            throw found.event().isBifurcation() ? CurveStart.refusal(BranchingCondition.COMES_APART) : notOnCurve();
        }
        return List.of(through(request, found, condition, 0));
    }
}
