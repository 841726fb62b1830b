package org.lagfold.systems.orbitcurves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.lagfold.api.ComputationException;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Lead;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Types;
import org.lagfold.systems.RightHandSide;
import org.lagfold.systems.orbits.OrbitProblem;
import org.lagfold.systems.orbits.PeriodicFunction;
import org.lagfold.systems.orbits.Repetition;

/**
 * The tongue at a p:q resonance on a torus curve. The orbit, run q times, has two null vectors there, which are the
 * modulation at any phase. A small modulation gives a first locked orbit, and {@link TongueEdge} turns it to each edge.
 */
final class Tongue {
    /**
     * The first modulations to try, relative to the orbit's own amplitude. A larger one helps where the rotation number
     * hardly changes along the torus curve, and a smaller one where the tongue opens fast.
     */
    private static final double[] AMPLITUDES = {0.02, 0.06, 0.15, 7e-3, 2e-3, 7e-4};

    /** The rounding error that a first orbit should not exceed. */
    private static final double QUIET = 1e-10;

    private final DefiningSystem.Request request;
    private final Origin.Found found;
    private final Ratio ratio;
    private final Map<TongueEdge.Side, Seed> edges = new TreeMap<>();
    private final Optional<String> obstacle;

    /** Takes a request with the point's own parameters. */
    Tongue(DefiningSystem.Request request, Origin.Found found, Ratio ratio) {
        this.request = request;
        this.found = found;
        this.ratio = ratio;
        obstacle = ratio.q() < 4 ? Optional.of("no tongue has its tip at a " + ratio + " resonance") : search();
    }

    /** Why there are no edges, if so. */
    Optional<String> obstacle() {
        return obstacle;
    }

    /** Each edge, unless an earlier branch has come back along it. */
    List<Lead.Later> edges() {
        return edges.entrySet().stream()
                .map(edge -> new Lead.Later(branches ->
                        branches.stream().anyMatch(branch -> arrives(branch, edge.getKey(), edge.getValue()))
                                ? List.of()
                                : List.of(edge.getValue())))
                .toList();
    }

    /** An edge that is the left one from the tip where it began is the right one from the tip where it ends. */
    private boolean arrives(List<Point> branch, TongueEdge.Side side, Seed seed) {
        return OrbitCurve.reaches(branch, ((OrbitCurveProblem) seed.problem()).near(), request.parameters(), period())
                && branch.get(0)
                        .events()
                        .get(0)
                        .text(TongueEdge.SIDE)
                        .filter(own -> !own.equals(side.key()))
                        .isPresent();
    }

    private double period() {
        return ratio.q() * ((Orbit) found.point().solution()).period();
    }

    private Optional<String> search() {
        Repetition repeated = Repetition.of(
                new RightHandSide(request.model()),
                request,
                (Orbit) found.point().solution(),
                ratio.q());
        double[] tip = repeated.near(repeated.loop()).unknowns(repeated.loop(), period(), request.parameters());
        List<OrbitSurface> candidates = new ArrayList<>();
        for (int k = 0; k < AMPLITUDES.length && candidates.stream().noneMatch(locked -> locked.noise() < QUIET); k++) {
            PeriodicFunction first = repeated.modulated(AMPLITUDES[k]);
            OrbitProblem orbits = repeated.near(first);
            OrbitSurface rough = new OrbitSurface(orbits, orbits.unknowns(first, period(), request.parameters()));
            rough.project(rough.centre())
                    .filter(y -> OrbitCurve.travel(orbits, y, tip) < 1e-2)
                    .map(rough::centredAt)
                    .ifPresent(candidates::add);
        }
        return leave(
                candidates.stream()
                        .min(Comparator.comparingDouble(OrbitSurface::noise))
                        .orElseThrow(() -> new ComputationException(
                                ComputationException.Reason.NO_CONVERGENCE,
                                "the locked orbits at the " + ratio
                                        + " resonance do not converge. The point may be degenerate")),
                tip);
    }

    private static Optional<OrbitCondition> thin(OrbitSurface surface, TongueEdge.Side side) {
        OrbitFoldCondition fold = new OrbitFoldCondition(surface, Optional.of(side));
        return fold.thickness(surface.central()) < 1 ? fold.held() : Optional.empty();
    }

    private Optional<String> leave(OrbitSurface locked, double[] tip) {
        TongueEdge search = new TongueEdge(locked, new Modulation(locked.orbits(), ratio));
        for (TongueEdge.Side side : TongueEdge.Side.values()) {
            Optional<OrbitCondition> condition = thin(locked, side)
                    .or(() -> search.find(Optional.of(side))
                            .map(edge ->
                                    thin(edge, side).orElseGet(() -> new OrbitFoldCondition(edge, Optional.of(side)))));
            if (condition.isEmpty()) {
                edges.clear();
                return Optional.of(
                        "the locked orbits exist all round this " + ratio + " resonance, so they have no edges");
            }
            OrbitSurface first = condition.get().surface();
            double[] tangent = Arrays.copyOf(
                    first.orbits().reference().withoutPeriod(ratio.q()).values(), tip.length);
            OrbitCurveProblem problem = new OrbitCurveProblem(
                    Criticality.FOLD,
                    condition.get(),
                    0,
                    Event.of(Types.ORBIT_FOLD).with(Types.RATIO, ratio.toString()));
            edges.put(
                    side,
                    OrbitCurve.from(
                            request, problem, tip, tangent, found.event().error()));
        }
        return Optional.empty();
    }
}
