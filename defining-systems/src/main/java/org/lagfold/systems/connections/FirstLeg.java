package org.lagfold.systems.connections;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.SegmentMesh;
import org.lagfold.numerics.Vectors;

/** Corrects a guess of a connection, and lengthens and resolves it until it meets the tolerance. */
final class FirstLeg {
    private static final int ADAPTATIONS = 16;

    /** A guess is resolved to about this relative error before it is corrected. */
    private static final double ROUGH = 1e-6;

    /** A parameter is moved by this share of its range to see whether the connection insists on its value. */
    private static final double NUDGE = 1e-5;

    /** A connection has shrunk away at this share of the variables' typical sizes. */
    private static final double LEAST_HEIGHT = 1e-3;

    /** However small the first connection is, the curve goes on to this share of its height. */
    private static final double NEAREST_END = 0.7;

    /** The share of the tolerance that rounding may take in a small loop. */
    private static final double QUIET = 0.1;

    /** A problem whose reference is a solution, and what rounding leaves in that, relative to its size. */
    private record Solved(ConnectionProblem problem, double noise) {}

    private final ConnectionFamily family;
    private final Leg guess;
    private final ConnectionScales yardstick;
    private final double height;
    private final Corrector.Solver solver;

    /** The guess is a function of the time from 0 to the duration, and the equilibria need not be exact. */
    FirstLeg(
            ConnectionFamily family,
            DoubleFunction<double[]> profile,
            double duration,
            double[] saddle,
            double[] target,
            NamedValues parameters) {
        this.family = family;
        Context context = family.context();
        solver = context.chosen(Corrector.class).open(context);
        SegmentMesh mesh = context.chosen(Discretization.class).segment(context);
        Path path = Path.sampled(mesh, duration, profile);
        Saddle left = family.saddles().at(saddle, parameters.toArray());
        for (int k = 0; k < ADAPTATIONS; k++) {
            ConnectionScales rough = family.yardstick(path, saddle, parameters);
            Optional<SegmentMesh> better = mesh.adapt(
                    path.values(),
                    rough.tolerances(Math.max(ROUGH, context.tolerance()), saddle),
                    left.essentialDelay(rough.natural()) / duration);
            if (better.isEmpty()) {
                break;
            }
            mesh = better.get();
            path = Path.sampled(mesh, duration, profile);
        }
        yardstick = family.yardstick(path, saddle, parameters);
        height = Vectors.scaledMax(path.ranges(), yardstick.natural());
        guess = new Leg(path, left, family.saddles().at(target, parameters.toArray()), parameters);
    }

    Optional<String> obstacle() {
        return guess.obstacle();
    }

    /** Solves for one of the free parameters, the first that serves, while the others keep their values. */
    Optional<Seed> byParameter(List<String> adjustable) {
        List<String> free =
                family.parameters().free().stream().map(FreeParameter::name).toList();
        for (String name : adjustable) {
            List<String> kept =
                    free.stream().filter(other -> !other.equals(name)).toList();
            Optional<Seed> seed = settle(problem -> ConstrainedSolver.axes(problem, kept), Double.POSITIVE_INFINITY)
                    .filter(solved -> isIsolated(solved.problem, name, kept))
                    .map(solved -> seed(solved.problem, leastShare(solved.noise), kept));
            if (seed.isPresent()) {
                return seed;
            }
        }
        return Optional.empty();
    }

    /**
     * Solves for two parameters while a small loop keeps its height, unless rounding spoils a loop so small. The curve
     * ends a little below that height.
     */
    Optional<Seed> byHeight() {
        return settle(
                        problem -> List.of(problem.heightRow()),
                        QUIET * family.context().tolerance())
                .map(solved -> seed(solved.problem, NEAREST_END, List.of()));
    }

    /** Near a Bogdanov-Takens point rounding grows like the height to the power -5/2, and must not spoil the end. */
    private double leastShare(double noise) {

        double quiet = Math.pow(noise / Math.max(family.context().tolerance(), 1e-10), 0.4);
        return Math.min(NEAREST_END, Math.max(LEAST_HEIGHT / height, quiet));
    }

    private static Seed seed(ConnectionProblem problem, double leastShare, List<String> kept) {
        return new Seed(problem.shrinkingTo(leastShare), problem.reference(), Optional.empty(), List.of(), kept);
    }

    private Optional<Solved> settle(Function<ConnectionProblem, List<double[]>> held, double mostNoise) {
        ConnectionProblem problem = ConnectionProblem.near(guess, family, yardstick);
        for (int k = 0; k < ADAPTATIONS; k++) {
            ConnectionProblem trial = problem;
            UnaryOperator<Optional<double[]>> correct =
                    start -> start.flatMap(y -> ConstrainedSolver.solve(solver, trial, held.apply(trial), y));
            Optional<double[]> first =
                    correct.apply(Optional.of(trial.reference())).filter(y -> resemblesGuess(trial.leg(y)));
            // Once the iteration has converged, all that a further one changes is rounding.
            Optional<double[]> second = correct.apply(first);
            Optional<double[]> third = correct.apply(second);
            double noise = second.flatMap(a -> third.map(b -> gap(trial.leg(a), trial.leg(b))))
                    .orElse(Double.NaN);
            if (!(noise <= mostNoise)) {
                return Optional.empty();
            }
            double[] y = third.orElseThrow();
            problem = trial.centredAt(y);
            Optional<ZeroProblem.Transfer> transfer = problem.adapted(List.of(y));
            if (transfer.isEmpty() || (k > ADAPTATIONS / 2 && problem.meshError(y) <= 1)) {
                return Optional.of(new Solved(problem, noise));
            }
            problem = (ConnectionProblem) transfer.get().problem();
        }
        return Optional.empty();
    }

    private double gap(Leg a, Leg b) {
        return IntStream.range(0, a.path().mesh().nodes())
                .mapToDouble(i -> yardstick.distance(a.path().state(i), b.path().state(i)))
                .max()
                .orElseThrow();
    }

    /** Newton's method may fall onto an equilibrium, or carry a saddle through a bifurcation. */
    private boolean resemblesGuess(Leg leg) {
        double[] guessed = guess.path().ranges();
        double[] ranges = leg.path().ranges();
        // A guess may leave some variables constant.
        double growth = IntStream.range(0, ranges.length)
                .filter(c -> guessed[c] > 0.1 * yardstick.natural()[c] * height)
                .mapToDouble(c -> ranges[c] / guessed[c])
                .max()
                .orElseThrow();
        return 0.3 < growth
                && growth < 5
                && leg.obstacle().isEmpty()
                && leg.saddle().index() == guess.saddle().index();
    }

    /** A leg within an invariant subspace may exist for all parameter values, and then defines no curve. */
    private boolean isIsolated(ConnectionProblem problem, String name, List<String> kept) {
        int k = ConstrainedSolver.position(problem, name);
        double nudge = NUDGE * problem.scales()[k];
        double[] start = problem.reference().clone();
        start[k] += nudge;
        return ConstrainedSolver.solve(solver, problem, ConstrainedSolver.axes(problem, kept), start)
                .filter(y -> Math.abs(y[k] - problem.reference()[k]) < 0.01 * nudge)
                .isPresent();
    }
}
