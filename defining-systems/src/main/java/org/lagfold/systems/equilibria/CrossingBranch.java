package org.lagfold.systems.equilibria;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.ComputationException;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.normalform.Prediction;
import org.lagfold.api.normalform.Predictor;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.api.result.Value;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.FreeParameters;
import org.lagfold.systems.LocalAnalysis;
import org.lagfold.systems.RightHandSide;
import org.lagfold.systems.Scaling;
import org.lagfold.systems.Slice;

/** Starts the other branch of equilibria at a branch point, from the two directions that the normal form gives. */
final class CrossingBranch {
    /** The field of a branch point that holds the direction of its branch: the state's change, then the parameter's. */
    static final String TANGENT = "tangent";

    /** In the predictor's units, in which 1 is where the branches have bent. */
    private static final double FIRST_STEP = 5e-3;

    private CrossingBranch() {}

    /** Nothing if the parameter now varied makes the point a fold, so that only one branch passes. */
    static Optional<Seed> seed(RightHandSide f, DefiningSystem.Request request, Origin.Found found, Equilibrium at) {
        if (request.free().size() == 1) {
            return curve(f, request, found, at);
        }
        Slice slice = Slice.of(request, found);
        return curve(f, slice.request(), found, at).map(seed -> {
            double[] scales = ((EquilibriumProblem) seed.problem()).stateScales();
            return slice.widened(
                    seed,
                    EquilibriumProblem.at(
                            f, FreeParameters.of(request), slice.point(seed.y()), scales, scales, request.context()));
        });
    }

    private static Optional<Seed> curve(
            RightHandSide f, DefiningSystem.Request request, Origin.Found found, Equilibrium at) {
        FreeParameters parameters = FreeParameters.of(request);
        double[] state = at.state().toArray();
        int n = state.length;
        double[] y = parameters.appendValues(state, at.parameters());
        Scaling scaling = Scaling.at(f, state, parameters, new double[n], state);
        List<Predictor> branches = new LocalAnalysis(f, scaling, request.context()).predictors(at, found.event());
        boolean sameParameter =
                found.varied().equals(List.of(request.free().get(0).name()));
        BiFunction<Predictor, Double, double[]> predicted = (branch, size) -> branch.bySize()
                .apply(size)
                .map(steady -> parameters.appendValues(
                        ((Prediction.Steady) steady).state().toArray(), steady.parameters()))
                .orElseThrow(() -> refusal(found));
        if (branches.size() != 2) {
            if (sameParameter) {
                throw refusal(found);
            }
            return Optional.empty();
        }
        List<double[]> tangents = branches.stream()
                .map(branch -> Vectors.times(
                        1e4 / 2, Vectors.plus(predicted.apply(branch, 1e-4), -1, predicted.apply(branch, -1e-4))))
                .toList();
        double[] sizes = IntStream.range(0, n)
                .mapToDouble(i -> 0.3 * Math.abs(tangents.get(0)[i] - tangents.get(1)[i]))
                .toArray();
        f.setParameters(at.parameters().toArray());
        EquilibriumProblem problem = EquilibriumProblem.at(f, parameters, y, sizes, state, request.context());
        // In another parameter, the old branch is taken to be the one on which the state moves less.
        double[] old = sameParameter
                ? found.event().numbers(TANGENT).stream().mapToDouble(x -> x).toArray()
                : parameters.append(new double[n], free -> 1);
        int other =
                alignment(tangents.get(0), old, problem.scales()) < alignment(tangents.get(1), old, problem.scales())
                        ? 0
                        : 1;
        Event again = Event.of(Types.BRANCH_POINT).with(TANGENT, reals(tangents.get(other)));
        return Optional.of(new Seed(
                problem,
                y,
                Optional.of(new Seed.Birth(
                        tangents.get(other),
                        predicted.apply(branches.get(other), FIRST_STEP),
                        found.event().error(),
                        true,
                        List.of(again))),
                List.of()));
    }

    static Value reals(double[] numbers) {
        return new Value.Reals(DoubleStream.of(numbers).boxed().toList());
    }

    private static double alignment(double[] a, double[] b, double[] scales) {
        double[] scaled =
                IntStream.range(0, a.length).mapToDouble(i -> a[i] / scales[i]).toArray();
        return Math.abs(IntStream.range(0, a.length)
                        .mapToDouble(i -> scaled[i] * b[i] / scales[i])
                        .sum())
                / Vectors.norm(scaled);
    }

    private static ComputationException refusal(Origin.Found found) {
        return new ComputationException(
                ComputationException.Reason.BAD_START,
                "no normal form gives a single crossing branch at this"
                        + " branch point. "
                        + found.event().text(Event.NOTE).map(note -> note + " ").orElse("")
                        + "Start from a 'state' on the branch that you want, a little away from the point");
    }
}
