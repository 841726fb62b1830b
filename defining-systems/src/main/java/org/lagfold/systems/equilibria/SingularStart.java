package org.lagfold.systems.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lagfold.api.Context;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.result.Event;
import org.lagfold.numerics.Bordered;
import org.lagfold.numerics.Vectors;

/**
 * Finds the curves through a point where a curve's equations are singular, as they are wherever two equilibria cross.
 * The equations are solved on planes a little way off, in directions spread over the critical state, the two parameters
 * and the frequency. Each new direction that comes of it is a curve.
 */
final class SingularStart {
    private static final double DISTANCE = 2e-3;

    private final CurveProblem problem;
    private final Corrector.Solver solver;
    private final double[] origin;
    private final double[] metric;

    private SingularStart(CurveProblem problem, Context context) {
        this.problem = problem;
        solver = context.chosen(Corrector.class).open(context);
        origin = problem.reference();
        double[] weights = problem.weights();
        metric = IntStream.range(0, origin.length)
                .mapToDouble(i -> Math.sqrt(weights[i]) / problem.scales()[i])
                .toArray();
    }

    /**
     * One birth for each curve; only the first reports the point itself.
     *
     * @param nullVector that of the equilibrium's Jacobian
     */
    static List<Seed.Birth> births(CurveProblem problem, double[] nullVector, Event point, Context context) {
        SingularStart probing = new SingularStart(problem, context);
        List<Seed.Birth> births = new ArrayList<>();
        for (double[] direction : probing.directions(nullVector)) {
            probing.solve(direction)
                    .filter(step -> births.stream().noneMatch(old -> probing.parallel(old.tangent(), step)))
                    .flatMap(step -> probing.birth(
                            step,
                            point.error(),
                            births.isEmpty() && point.isBifurcation() ? List.of(point) : List.of()))
                    .filter(birth -> births.stream().noneMatch(old -> probing.parallel(old.tangent(), birth.tangent())))
                    .ifPresent(births::add);
        }
        return births;
    }

    /** All sums of the axes with the factors -1, 0 and 1, those without a change of state first. */
    private List<double[]> directions(double[] nullVector) {
        List<double[]> axes = new ArrayList<>();
        for (int i = problem.baseEquations(); i < origin.length; i++) {
            if (metric[i] > 0) {
                axes.add(new double[origin.length]);
                axes.get(axes.size() - 1)[i] = 1 / metric[i];
            }
        }
        double[] state = Arrays.copyOf(nullVector, origin.length);
        axes.add(Vectors.times(1 / length(state), state));
        List<double[]> sums = List.of(new double[origin.length]);
        for (double[] axis : axes) {
            List<double[]> before = sums;
            sums = IntStream.of(0, 1, -1)
                    .boxed()
                    .flatMap(factor -> before.stream().map(sum -> Vectors.plus(sum, factor, axis)))
                    .toList();
        }
        return sums.stream()
                .skip(1)
                .map(sum -> Vectors.times(DISTANCE / length(sum), sum))
                .toList();
    }

    private Optional<Seed.Birth> birth(double[] step, double error, List<Event> events) {
        double[] direction = Vectors.times(DISTANCE / length(step), step);
        return solve(direction)
                .flatMap(ahead -> solve(Vectors.times(-1, direction))
                        .map(behind -> new Seed.Birth(
                                Vectors.plus(ahead, -1, behind), Vectors.plus(origin, 1, ahead), error, true, events)));
    }

    /** The step from the origin to a solution on the plane through the end of a direction, unless that is far away. */
    private Optional<double[]> solve(double[] direction) {
        double[] guess = Vectors.plus(origin, 1, direction);
        double[] row = IntStream.range(0, guess.length)
                .mapToDouble(i -> metric[i] * metric[i] * direction[i])
                .toArray();
        return solver.solve(
                        new Corrector.Request(new Bordered(problem, row, guess), guess, Corrector.Guess.ROUGH, 1e-13))
                .map(Corrector.Correction::y)
                .filter(problem::isGenuine)
                .map(y -> Vectors.plus(y, -1, origin))
                .filter(step -> length(step) < 4 * DISTANCE);
    }

    private double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> metric[i] * a[i] * metric[i] * b[i])
                .sum();
    }

    private double length(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    private boolean parallel(double[] a, double[] b) {
        return Math.abs(dot(a, b)) > (1 - 1e-5) * length(a) * length(b);
    }
}
