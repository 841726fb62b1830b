package org.lagfold.systems.connections;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.ComputationException;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.report.Digits;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Orbit;
import org.lagfold.systems.CurveStart;
import org.lagfold.systems.orbits.OrbitStart;

/** Starts from an orbit of long period: on one of its legs between saddles, or else with its period fixed. */
final class LongOrbitStart {
    /** A parameter has settled once its error is below this share of its range. */
    private static final double SETTLED = 0.1;

    private final DefiningSystem.Request request;
    private final ConnectionFamily family;
    private final Orbit orbit;
    private final SaddlePassages passages;
    private final List<SaddlePassages.Passage> stays;

    LongOrbitStart(DefiningSystem.Request request, ConnectionFamily family, Orbit orbit) {
        this.request = request;
        this.family = family;
        this.orbit = orbit;
        if (orbit.max().equals(orbit.min())) {
            throw notLong();
        }
        passages = new SaddlePassages(orbit, family);
        stays = passages.find();
    }

    Seed seed(Optional<Connections.Method> method) {
        if (stays.isEmpty() && passages.bottlenecks() == 0) {
            throw notLong();
        }
        if (method.equals(Optional.of(Connections.Method.FIXED_PERIOD))) {
            return fixedPeriod();
        }
        String why = "the orbit lingers where there is no equilibrium, as near a saddle-node on an invariant circle";
        for (int k = 0; k < stays.size(); k++) {
            FirstLeg leg = leg(k);
            Optional<Seed> seed = leg.obstacle().isEmpty() ? leg.byParameter(adjustable()) : Optional.empty();
            if (seed.isPresent()) {
                return seed.get();
            }
            why = leg.obstacle().orElse("no leg of the orbit converges to a connection that defines a curve");
        }
        if (method.isPresent()) {
            throw CurveStart.refusal("projection conditions do not apply, since " + why
                    + ". Remove 'connection-method' to follow orbits of fixed period");
        }
        Seed seed = fixedPeriod();
        request.context()
                .warn("Projection conditions do not apply, since " + why
                        + ". The curve is that of the orbits of period " + Digits.significant(orbit.period(), 6)
                        + "; the points' errors allow for that.");
        return seed;
    }

    /** A parameter that the orbits' branch did not vary keeps its value, unless neither was varied. */
    private List<String> adjustable() {
        List<String> all = Prescribed.leastFirst(request);
        List<String> varied = all.stream()
                .filter(((Origin.Found) request.origin()).varied()::contains)
                .toList();
        return varied.isEmpty() ? all : varied;
    }

    private FirstLeg leg(int k) {
        SaddlePassages.Passage from = stays.get(k);
        SaddlePassages.Passage to = stays.get((k + 1) % stays.size());
        double gap = to.arrival() - from.departure();
        double duration = gap + orbit.period() * (Math.floor(-gap / orbit.period()) + 1);
        return new FirstLeg(
                family,
                t -> passages.orbit().at(from.departure() + t),
                duration,
                from.equilibrium(),
                to.equilibrium(),
                orbit.parameters());
    }

    private Seed fixedPeriod() {
        long places = stays.isEmpty()
                ? passages.bottlenecks()
                : stays.stream()
                                .filter(stay -> !Arrays.equals(
                                        stay.equilibrium(), stays.get(0).equilibrium()))
                                .count()
                        + 1;
        Seed periodic = OrbitStart.known(family.f(), request, orbit);
        FixedPeriodProblem problem = FixedPeriodProblem.first(
                periodic, family, places > 1 ? Connection.Kind.HETEROCLINIC : Connection.Kind.HOMOCLINIC, passages);
        List<String> order = Prescribed.leastFirst(request);
        // Without an equilibrium, the only sign of a connection is that the parameter settles as the period grows.
        FreeParameter solved = request.free().stream()
                .filter(free -> free.name().equals(order.get(0)))
                .findFirst()
                .orElseThrow();
        if (stays.isEmpty()
                && !(PeriodError.slope(periodic.problem(), periodic.y(), family, solved)
                        < SETTLED * solved.range().width())) {
            throw notLong();
        }
        if (PeriodError.swells(periodic.problem(), periodic.y(), family, solved)) {
            throw CurveStart.refusal(
                    "the orbit's size still grows with its period, so it nears no connection. If it is to level off, raise 'max-period' on its branch");
        }
        return new Seed(problem, periodic.y(), Optional.empty(), List.of(), order.subList(1, order.size()));
    }

    private ComputationException notLong() {
        return CurveStart.refusal("the orbit of period " + Digits.significant(orbit.period(), 6)
                + " does not linger near an equilibrium, so its period is not long enough to stand for a connection. If its"
                + " branch nears one, raise 'max-period' there and start from that end");
    }
}
