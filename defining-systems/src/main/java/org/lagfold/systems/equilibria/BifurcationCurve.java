package org.lagfold.systems.equilibria;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Context;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.numerics.dense.CharacteristicMatrix;
import org.lagfold.numerics.dense.Quotient;
import org.lagfold.systems.CurveStart;
import org.lagfold.systems.FreeParameters;
import org.lagfold.systems.RightHandSide;

/** What the curves of bifurcations of equilibria share: their start from a point that lies on them. */
abstract class BifurcationCurve implements DefiningSystem {
    /** A located point meets its conditions far better than this, in relative terms. */
    static final double LOCATED = 1e-5;

    /** The condition, with the point as its reference solution. */
    abstract Condition condition(Origin.Found found, EquilibriumProblem base, LinearDde linear);

    @Override
    public final boolean followsFrames() {
        return true;
    }

    @Override
    public final int curveParameters() {
        return 2;
    }

    @Override
    public final List<Seed> start(Request request) {
        if (!(request.origin() instanceof Origin.Found found && found.point().solution() instanceof Equilibrium at)) {
            throw CurveStart.refusal("a " + id() + " curve starts from a point of equilibria");
        }
        CurveStart.check(id(), request, found);
        EquilibriumProblem base = base(request, at);
        double[] y = base.centre();
        double reach = Stream.concat(
                        found.event().numbers(Types.FREQUENCIES).stream(),
                        found.event().number(Types.FREQUENCY).stream().boxed())
                .reduce(0.0, Math::max);
        LinearDde linear = Quotient.of(base.linearization(y), reach);
        CurveProblem problem = new CurveProblem(base, condition(found, base, linear));
        CharacteristicMatrix matrix = new CharacteristicMatrix(linear, base.stateScales());
        if (!id().equals(Types.BRANCH_POINT)
                && hasRoot(matrix, 0)
                && Persistence.at(base, y).persists()) {
            return whereEquilibriaCross(
                    problem, ZeroRoot.nullVector(matrix, base.stateScales()), found.event(), request.context());
        }
        return List.of(
                new Seed(problem, problem.reference(), Optional.empty(), List.of(), CurveStart.freed(request, found)));
    }

    /** The equilibria, with this one as their reference. */
    static EquilibriumProblem base(Request request, Equilibrium at) {
        FreeParameters parameters = FreeParameters.of(request);
        double[] state = at.state().toArray();
        return EquilibriumProblem.at(
                new RightHandSide(request.model()),
                parameters,
                parameters.appendValues(state, at.parameters()),
                new double[state.length],
                new double[state.length],
                request.context());
    }

    private List<Seed> whereEquilibriaCross(CurveProblem problem, double[] nullVector, Event event, Context context) {
        Event bare = event.number(Types.FREQUENCY).stream()
                .filter(w -> w > 0)
                .mapToObj(w -> Event.of(event.type()).with(Types.FREQUENCY, w))
                .findFirst()
                .orElse(Event.of(event.type()))
                .withError(event.error());
        List<Seed.Birth> births = SingularStart.births(problem, nullVector, bare, context);
        if (births.isEmpty()) {
            throw CurveStart.refusal(
                    "no " + id()
                            + " curve leaves this point, at which two equilibria cross. To follow the crossing, find 'branch-point'");
        }
        return births.stream()
                .map(birth -> new Seed(problem, problem.reference(), Optional.of(birth), List.of()))
                .toList();
    }

    /** Checks that the point has a root where the curve needs one, which a start, mark or end need not. */
    final CharacteristicMatrix withRoot(EquilibriumProblem base, LinearDde linear, double frequency) {
        CharacteristicMatrix matrix = new CharacteristicMatrix(linear, base.stateScales());
        if (!hasRoot(matrix, frequency)) {
            throw notOnCurve();
        }
        return matrix;
    }

    /** Whether there is a root at this frequency, to within far more than the error of a located point. */
    static boolean hasRoot(CharacteristicMatrix matrix, double frequency) {
        return matrix.rootsWithin(new Complex(0, frequency), LOCATED * Math.max(frequency, matrix.rate())) > 0;
    }

    final ComputationException notOnCurve() {
        return CurveStart.refusal(
                "this point is no " + id() + " point. Start from one, or from a point of a " + id() + " curve");
    }
}
