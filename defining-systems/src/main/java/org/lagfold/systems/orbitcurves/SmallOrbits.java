package org.lagfold.systems.orbitcurves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lagfold.api.ComputationException;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Lead;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.normalform.Prediction;
import org.lagfold.api.normalform.Predictor;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.CurveStart;
import org.lagfold.systems.RightHandSide;
import org.lagfold.systems.orbits.HopfStart;
import org.lagfold.systems.orbits.OrbitProblem;
import org.lagfold.systems.orbits.PeriodicFunction;

/**
 * Starts a curve at a codimension-two point of equilibria, where its orbits have no amplitude. The normal form predicts
 * a first orbit, which is made smaller until the corrector confirms it. It should be as large as it can: the error that
 * rounding leaves in the curve grows like a power of the inverse amplitude.
 */
final class SmallOrbits {
    private static final int ATTEMPTS = 8;

    /** Each attempt takes an orbit so many times smaller than the last. */
    private static final double REDUCTION = 3;

    /** The first orbit is this many times as far from the point in its amplitude as in the other unknowns. */
    private static final double STRAIGHTNESS = 20;

    /** The parameters of the first orbit differ from the point's by at most this share of their scales. */
    private static final double FARTHEST = 1e-2;

    private final Criticality criticality;
    private final DefiningSystem.Request request;
    private final Event event;
    private final Predictor predictor;
    private final HopfStart start;
    private final double rotation;

    private SmallOrbits(
            Criticality criticality,
            DefiningSystem.Request request,
            Equilibrium at,
            Event event,
            Predictor predictor,
            double frequency) {
        this.criticality = criticality;
        this.request = request;
        this.event = event;
        this.predictor = predictor;
        start = new HopfStart(new RightHandSide(request.model()), request, at, frequency);
        rotation = event.numbers(Types.FREQUENCIES).stream()
                .filter(other -> other != frequency)
                .findFirst()
                .map(other -> folded(other / frequency))
                .orElse(0.0);
    }

    /** The predictors of a Hopf-Hopf point come in the order of its frequencies. */
    static List<Lead> leads(Criticality criticality, DefiningSystem.Request request, Equilibrium at, Event event) {
        if (event.type().equals(Types.HOPF_HOPF)
                ? event.numbers(Types.FREQUENCIES).size() != 2
                : event.number(Types.FREQUENCY).isEmpty()) {
            throw CurveStart.refusal(
                    "no " + criticality.type()
                            + " curve leaves this equilibrium, which has no critical frequency. Start from an orbit, or from a point of codimension two on a Hopf curve");
        }
        List<Predictor> predictors =
                HopfStart.predictors(new RightHandSide(request.model()), request, at, event).stream()
                        .filter(predictor -> predictor.find().equals(criticality.type()))
                        .toList();
        if (predictors.isEmpty()) {
            throw CurveStart.refusal("the normal form gives no " + criticality.type() + " curve at this " + event.type()
                    + " point. "
                    + event.text(Event.NOTE).map(note -> note + " ").orElse("")
                    + "Follow periodic orbits nearby, and start from a " + criticality.type() + " point on them");
        }
        List<Lead> leads = new ArrayList<>();
        for (int k = 0; k < predictors.size(); k++) {
            double frequency = predictors.size() > 1
                    ? event.numbers(Types.FREQUENCIES).get(k)
                    : event.number(Types.FREQUENCY).orElseThrow();
            SmallOrbits small = new SmallOrbits(criticality, request, at, event, predictors.get(k), frequency);
            List<FreeParameter> near =
                    small.start.near(small.start.rest()).scaling().parameters().near();
            leads.add(new Lead.Later(branches -> branches.stream()
                            .anyMatch(branch -> OrbitCurve.reaches(branch, near, at.parameters(), small.start.period()))
                    ? List.of()
                    : List.of(small.seed())));
        }
        return leads;
    }

    /** The rotation number of a modulation that makes so many turns in a period. */
    private static double folded(double turns) {
        return Math.abs(turns - Math.rint(turns));
    }

    private Seed seed() {
        return IntStream.range(0, ATTEMPTS)
                .mapToObj(k -> attempt(start.firstSize() / Math.pow(REDUCTION, k - 1)))
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow(
                        () -> new ComputationException(
                                ComputationException.Reason.NO_CONVERGENCE,
                                "the " + criticality.type()
                                        + " curve that the normal form predicts was not found. The point may be"
                                        + " degenerate or resonant. Follow periodic orbits nearby, and start from a point on them"));
    }

    private Optional<Seed> attempt(double size) {
        Optional<Prediction.Periodic> whole = predicted(size);
        Optional<Prediction.Periodic> half = predicted(size / 2);
        if (whole.isEmpty() || half.isEmpty()) {
            return Optional.empty();
        }
        OrbitProblem orbits = straightened(whole.get());
        OrbitCurveProblem guess = problem(orbits, whole.get());
        double[] y = guess.join(orbits.unknowns(start.rest(), start.period(), request.parameters()), rotation);
        double[] step = Vectors.plus(guess.centre(), -1, y);
        // Richardson's extrapolation removes the terms of second order.
        double[] tangent = Vectors.plus(
                Vectors.times(4, Vectors.plus(problem(orbits, half.get()).centre(), -1, y)), -1, step);
        double[] row = new double[y.length];
        double[] weights = guess.weights();
        Arrays.setAll(row, i -> weights[i] * tangent[i] / guess.scales()[i] / guess.scales()[i]);
        return Optional.of(guess)
                .filter(problem -> OrbitCurve.travel(orbits, problem.centre(), y) < FARTHEST)
                .flatMap(problem -> OrbitCurve.corrected(problem, row, request.context()))
                .filter(first -> Vectors.scaledMax(Vectors.plus(first.centre(), -1, guess.centre()), guess.scales())
                        < 0.3 * Vectors.scaledMax(step, guess.scales()))
                .map(first -> OrbitCurve.from(request, first, y, tangent, event.error()));
    }

    private Optional<Prediction.Periodic> predicted(double size) {
        return predictor.bySize().apply(size).map(Prediction.Periodic.class::cast);
    }

    /**
     * The orbits near a predicted one. The curve leaves the point as a parabola, so the state gets scales in which that
     * is nearly straight up to this orbit, and one step reaches it.
     */
    private OrbitProblem straightened(Prediction.Periodic orbit) {
        PeriodicFunction loop = start.loop(orbit);
        OrbitProblem orbits = start.near(loop);
        double[] there = orbits.unknowns(loop, orbit.period(), orbit.parameters());
        double[] here = orbits.unknowns(loop, start.period(), request.parameters());
        double aside = Vectors.scaledMax(Vectors.plus(there, -1, here), orbits.scales());
        double along = loop.withoutMean().norm(orbits.stateScales());
        double[] drift = Vectors.plus(loop.means(), -1, start.rest().means());
        double[] scales = orbits.stateScales().clone();
        // The mean moves at second order too, and must not come to outweigh the parameters.
        Arrays.setAll(
                scales,
                c -> Math.min(scales[c], Math.max(scales[c] * along / STRAIGHTNESS, Math.abs(drift[c])) / aside));
        return aside > 0 ? orbits.withStateScales(scales) : orbits;
    }

    private OrbitCurveProblem problem(OrbitProblem orbits, Prediction.Periodic orbit) {
        OrbitSurface surface =
                new OrbitSurface(orbits, orbits.unknowns(start.loop(orbit), orbit.period(), orbit.parameters()));
        double turns = folded(orbit.modulation().orElse(0) * orbit.period() / (2 * Math.PI));
        OrbitCondition condition = criticality.turns()
                ? new CriticalMode(surface, turns, true)
                : new OrbitFoldCondition(surface, Optional.empty());
        return new OrbitCurveProblem(criticality, condition, turns, Event.of(criticality.type()));
    }
}
