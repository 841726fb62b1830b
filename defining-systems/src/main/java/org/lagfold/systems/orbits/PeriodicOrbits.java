package org.lagfold.systems.orbits;

import java.util.List;
import java.util.Set;
import org.lagfold.api.Option;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Solution;
import org.lagfold.api.result.Types;
import org.lagfold.systems.CurveStart;
import org.lagfold.systems.RightHandSide;

/** Branches of periodic orbits, with their folds, period doublings, torus points and branch points. */
public final class PeriodicOrbits implements DefiningSystem {
    @Override
    public String id() {
        return "periodic-orbits";
    }

    @Override
    public String description() {
        return "Periodic orbits in one parameter, with their Floquet multipliers.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(PeriodLimit.MAX_PERIOD);
    }

    @Override
    public boolean followsFrames() {
        return true;
    }

    @Override
    public int curveParameters() {
        return 1;
    }

    @Override
    public Set<String> startsFrom() {
        return Set.of(
                Origin.GUESS,
                Types.HOPF,
                Types.GENERALIZED_HOPF,
                Types.PERIOD_DOUBLING,
                Types.ORBIT_FOLD,
                Types.TORUS,
                Types.ORBIT_BRANCH_POINT,
                Types.RESONANCE,
                Types.ORBIT_CUSP,
                Types.FOLD_FLIP,
                Types.FOLD_TORUS,
                Types.FLIP_TORUS,
                Types.TORUS_TORUS,
                Event.START,
                Event.END,
                Event.MARK);
    }

    @Override
    public boolean branchesOff(Request request) {
        return request.origin() instanceof Origin.Found found
                && Set.of(Types.HOPF, Types.PERIOD_DOUBLING, Types.ORBIT_BRANCH_POINT)
                        .contains(found.event().type());
    }

    @Override
    public Set<String> detects() {
        return Set.of(Types.ORBIT_FOLD, Types.PERIOD_DOUBLING, Types.TORUS, Types.ORBIT_BRANCH_POINT);
    }

    @Override
    public Set<String> markable() {
        return Set.of(Types.PERIOD);
    }

    @Override
    public List<Seed> start(Request request) {
        return seeds(new RightHandSide(request.model()), request).stream()
                .map(seed -> new Seed(
                        seed.problem(),
                        seed.y(),
                        seed.birth(),
                        List.of(PeriodLimit.of(request, seed.problem(), seed.y()))))
                .toList();
    }

    private static List<Seed> seeds(RightHandSide f, Request request) {
        if (request.origin() instanceof Origin.Guess guess) {
            return List.of(OrbitStart.guessed(f, request, guess));
        }
        if (request.origin() instanceof Origin.Found found) {
            Solution from = found.point().solution();
            String type = found.event().type();
            if (from instanceof Equilibrium equilibrium
                    && found.event().number(Types.FREQUENCY).orElse(0) > 0) {
                return HopfStart.seeds(f, atBifurcation(request, found), equilibrium, found.event());
            }
            if (from instanceof Orbit orbit) {
                return List.of(
                        switch (type) {
                            case Types.PERIOD_DOUBLING ->
                                Repetition.of(f, atBifurcation(request, found), orbit, 2)
                                        .doubled(
                                                request.parameters(),
                                                found.event().error());
                            case Types.ORBIT_BRANCH_POINT ->
                                CrossingOrbits.seed(f, atBifurcation(request, found), orbit, found);
                            default -> OrbitStart.known(f, request, orbit);
                        });
            }
        }
        throw CurveStart.refusal(
                "periodic orbits cannot start from an ordinary equilibrium. Start from a Hopf point, an orbit or a guess");
    }

    /** Checks that a branch can be born at the point. */
    private static Request atBifurcation(Request request, Origin.Found found) {
        String type = found.event().type();
        CurveStart.checkUnmoved(
                request, found, ", so no orbits are born there. Put 'set' in the step that finds the point");
        if (request.free().isEmpty()) {
            throw CurveStart.refusal("the orbits born at a " + type + " point need a parameter to vary. Give 'vary'");
        }
        if (found.event().number(Event.MULTIPLICITY).isPresent()
                && found.point().solution() instanceof Orbit) {
            request.context()
                    .warn(
                            "The critical eigenvalue at this " + type + " point is multiple, so several branches may be"
                                    + " born there. This step follows at most one; to choose, start from a guess with the pattern you want.");
        }
        return request;
    }
}
