package org.lagfold.systems.orbitcurves;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Option;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Equations;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Lead;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.numerics.Bordered;
import org.lagfold.numerics.sparse.BorderedLu;
import org.lagfold.systems.CurveStart;
import org.lagfold.systems.RightHandSide;
import org.lagfold.systems.orbits.OrbitProblem;
import org.lagfold.systems.orbits.OrbitStart;
import org.lagfold.systems.orbits.PeriodLimit;

/** What the curves of bifurcations of orbits share: their options, and their start from an orbit that lies on them. */
abstract class OrbitCurve implements DefiningSystem {
    private final Criticality criticality;

    OrbitCurve(Criticality criticality) {
        this.criticality = criticality;
    }

    /** The branches that leave an orbit. */
    abstract List<? extends Lead> leave(Request request, Origin.Found found);

    @Override
    public String id() {
        return criticality.type();
    }

    @Override
    public List<Option<?>> options() {
        return List.of(PeriodLimit.MAX_PERIOD);
    }

    @Override
    public final boolean followsFrames() {
        return true;
    }

    @Override
    public final int curveParameters() {
        return 2;
    }

    @Override
    public Set<String> markable() {
        return Set.of(Types.PERIOD);
    }

    @Override
    public List<? extends Lead> start(Request request) {
        if (!(request.origin() instanceof Origin.Found found)) {
            throw CurveStart.refusal("a " + id() + " curve starts from a point of another step");
        }
        CurveStart.check(id(), request, found);
        return found.point().solution() instanceof Equilibrium at
                ? SmallOrbits.leads(criticality, request, at, found.event())
                : leave(request, found);
    }

    /** The surface at the point's orbit, which must have a multiplier with this rotation number. */
    final OrbitSurface surface(Request request, Origin.Found found, double rotation) {
        Spectrum spectrum = found.point().spectrum();
        Complex critical = criticality.held(rotation).get(0);
        boolean confirmed = spectrum.trusted()
                ? spectrum.eigenvalues().stream()
                        .anyMatch(mu -> mu.value().minus(critical).abs() < 1e-3)
                : found.event().isBifurcation();
        if (!confirmed || !(found.point().solution() instanceof Orbit orbit)) {
            throw notOnCurve();
        }
        Seed known = OrbitStart.known(new RightHandSide(request.model()), request, orbit);
        return new OrbitSurface((OrbitProblem) known.problem(), known.y());
    }

    /** The curve through a regular point. */
    final Seed through(Request request, Origin.Found found, OrbitCondition condition, double rotation) {
        OrbitCurveProblem problem = new OrbitCurveProblem(criticality, condition, rotation, Event.of(id()));
        double[] y = problem.centre();
        return new Seed(
                problem,
                y,
                Optional.empty(),
                List.of(PeriodLimit.of(request, problem, y)),
                CurveStart.freed(request, found));
    }

    /** The curve that begins at a singular point y, and goes by the problem's centre. */
    static Seed from(Request request, OrbitCurveProblem problem, double[] y, double[] tangent, double error) {
        return new Seed(
                problem,
                y,
                Optional.of(new Seed.Birth(tangent, problem.centre(), error, false, List.of())),
                List.of(PeriodLimit.of(request, problem, y)));
    }

    /**
     * Whether a branch has run into the point where one with this period would begin.
     *
     * @param near the free parameters, with ranges as wide as their scales there
     */
    static boolean reaches(List<Point> branch, List<FreeParameter> near, NamedValues parameters, double period) {
        Point end = branch.get(branch.size() - 1);
        return end.solution() instanceof Orbit last
                && end.events().stream()
                        .filter(event -> event.endsFor(EndReason.BIFURCATION))
                        .anyMatch(event -> Math.abs(last.period() - period) < 1e-2 * period
                                && near.stream()
                                        .allMatch(free -> Math.abs(
                                                        last.parameters().get(free.name())
                                                                - parameters.get(free.name()))
                                                < Math.min(
                                                        3e-3 * free.range().width(),
                                                        1e-5 * free.range().width() + 3 * event.error())));
    }

    /** How far an orbit's parameters are from another's, in their scales. */
    static double travel(OrbitProblem orbits, double[] y, double[] other) {
        return IntStream.rangeClosed(1, orbits.unknowns() - orbits.equations())
                .mapToDouble(k ->
                        Math.abs(y[y.length - k] - other[other.length - k]) / orbits.scales()[orbits.unknowns() - k])
                .max()
                .orElseThrow();
    }

    /** The problem centred at its solution on the plane through its centre that a row is normal to. */
    static Optional<OrbitCurveProblem> corrected(OrbitCurveProblem problem, double[] row, Context context) {
        double[] guess = problem.centre();
        return context.chosen(Corrector.class)
                .open(context)
                .solve(new Corrector.Request(
                        square(new Bordered(problem, row, guess), problem.weights()),
                        guess,
                        Corrector.Guess.CLOSE,
                        1e-8))
                .map(correction -> problem.centredAt(correction.y()));
    }

    /**
     * With more than two free parameters the solutions on the plane form a manifold, which is then approached normally.
     */
    private static Equations square(Bordered plane, double[] weights) {
        int spare = plane.unknowns() - plane.equations();
        if (spare <= 0) {
            return plane;
        }
        BorderedLu lu = new BorderedLu();
        lu.factor(BorderedLu.Operator.jacobian(plane, plane.anchor()), spare);
        return Bordered.by(lu.sharpened(weights).rows(), plane, plane.anchor());
    }

    final ComputationException notOnCurve() {
        return CurveStart.refusal(
                "this point is no " + id() + " point. Start from one, or from a point of a " + id() + " curve");
    }
}
