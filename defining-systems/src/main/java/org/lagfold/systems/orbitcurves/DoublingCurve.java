package org.lagfold.systems.orbitcurves;

import java.util.List;
import java.util.Set;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;

/** Curves of period doublings. */
public final class DoublingCurve extends OrbitCurve {
    public DoublingCurve() {
        super(Criticality.DOUBLING);
    }

    @Override
    public String description() {
        return "Period doublings in two parameters.";
    }

    @Override
    public Set<String> startsFrom() {
        return Set.of(
                Types.PERIOD_DOUBLING,
                Types.RESONANCE,
                Types.FOLD_FLIP,
                Types.FLIP_TORUS,
                Event.START,
                Event.END,
                Event.MARK);
    }

    @Override
    public boolean branchesOff(Request request) {
        return super.branchesOff(request)
                && Ratio.at(request).map(ratio -> ratio.q() == 2).orElse(true);
    }

    @Override
    public Set<String> detects() {
        return Set.of(Types.RESONANCE, Types.FOLD_FLIP, Types.FLIP_TORUS, Types.ORBIT_BRANCH_POINT);
    }

    @Override
    List<Seed> leave(Request request, Origin.Found found) {
        return List.of(through(request, found, new CriticalMode(surface(request, found, 0.5), 0.5, false), 0.5));
    }
}
