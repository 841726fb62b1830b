package org.lagfold.systems.orbitcurves;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lagfold.api.continuation.Lead;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.systems.CurveStart;

/** Curves of folds of orbits. From a resonance with a denominator of 4 or more, both edges of its tongue. */
public final class OrbitFoldCurve extends OrbitCurve {
    static final Set<String> DETECTS =
            Set.of(Types.ORBIT_CUSP, Types.RESONANCE, Types.FOLD_FLIP, Types.FOLD_TORUS, Types.ORBIT_BRANCH_POINT);

    public OrbitFoldCurve() {
        super(Criticality.FOLD);
    }

    @Override
    public String description() {
        return "Folds of periodic orbits in two parameters.";
    }

    @Override
    public Set<String> startsFrom() {
        return Set.of(
                Types.ORBIT_FOLD,
                Types.GENERALIZED_HOPF,
                Types.ORBIT_CUSP,
                Types.RESONANCE,
                Types.FOLD_FLIP,
                Types.FOLD_TORUS,
                Event.START,
                Event.END,
                Event.MARK);
    }

    /** Tongues are costly, so a diagram has them only if the step gives its own {@code max-denominator}. */
    @Override
    public boolean branchesOff(Request request) {
        int largest = request.context().setting(Ratio.MAX_DENOMINATOR).orElse(1);
        return super.branchesOff(request)
                && Ratio.at(request)
                        .map(ratio -> ratio.q() == 1 || (ratio.q() > 3 && ratio.q() <= largest))
                        .orElse(true);
    }

    @Override
    public Set<String> detects() {
        return DETECTS;
    }

    @Override
    List<? extends Lead> leave(Request request, Origin.Found found) {
        Optional<Ratio> ratio = Ratio.of(found.event()).filter(known -> known.q() > 1);
        if (ratio.isEmpty()) {
            return List.of(
                    through(request, found, new OrbitFoldCondition(surface(request, found, 0), Optional.empty()), 0));
        }
        Tongue tongue = new Tongue(request, found, ratio.get());
        tongue.obstacle().ifPresent(why -> {
            throw CurveStart.refusal("no fold curve leaves this point: " + why);
        });
        return tongue.edges();
    }
}
