package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.Context;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.Equations;
import org.lagfold.api.continuation.Lead;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Solution;

/**
 * A solution of a zero problem, reached by a small pseudo-arclength method of the kit's own.
 *
 * @param problem centred at y
 */
record Visit(ZeroProblem problem, double[] y, double[] tangent) {
    private static final double STEP = 0.01;

    /** The seeds among some leads, as if no branch had been followed before. */
    static Stream<Seed> seeds(List<? extends Lead> leads) {
        return leads.stream()
                .flatMap(lead -> lead instanceof Lead.Later later
                        ? seeds(later.leads().apply(List.of()))
                        : lead instanceof Seed seed ? Stream.of(seed) : Stream.empty());
    }

    /** The first regular point of a branch, on a mesh that suits it, and one further on if the branch goes so far. */
    static List<Visit> along(Seed seed, Context context) {
        ZeroProblem problem = seed.problem();
        assertEquals(problem.unknowns(), seed.y().length, "the length of a seed");
        assertEquals(
                1,
                problem.unknowns() - problem.equations(),
                "with curveParameters() free, the surplus of unknowns over equations");
        double[] guess = seed.birth().map(Seed.Birth::first).orElse(seed.y());
        double[] direction = seed.birth()
                .map(Seed.Birth::tangent)
                .orElseGet(() -> tangent(
                        problem, guess, Algebra.vector(guess.length, i -> (2 + Math.sin(i)) * problem.scales()[i])));
        Visit first = corrected(problem, guess, direction, context).adapted(context);
        if (seed.birth().isEmpty()) {
            problem.named()
                    .forEach((name, i) -> assertEquals(
                            guess[i],
                            first.value(name),
                            1e-4 * problem.scales()[i],
                            "the seed is no solution: " + name));
        }
        double step = Math.min(STEP, first.problem.longestStep() / 4);
        return Stream.concat(
                        Stream.of(first),
                        DoubleStream.of(step, -step)
                                .mapToObj(length -> Algebra.plus(first.y, length, first.tangent))
                                .filter(next -> first.problem.limits().stream()
                                        .allMatch(limit -> limit.margin().applyAsDouble(next) > 0))
                                .limit(1)
                                .map(next -> corrected(first.problem, next, first.tangent, context)))
                .toList();
    }

    double value(String name) {
        return y[Objects.requireNonNull(problem.named().get(name), name)];
    }

    Solution solution() {
        return problem.solution(y);
    }

    /** As a continuation would hand it over, with events of these types. */
    Point point(String... types) {
        return new Point(
                solution(),
                problem.spectrum(y, Optional.empty()).with(problem.held(y)),
                problem.fields(y),
                Stream.of(types).map(type -> problem.detail(Event.of(type), y)).toList());
    }

    private Visit adapted(Context context) {
        Visit visit = this;
        for (int k = 0; k < 12; k++) {
            Optional<ZeroProblem.Transfer> transfer = visit.problem.adapted(List.of(visit.y));
            if (transfer.isEmpty()) {
                break;
            }
            visit = visit.moved(transfer.get(), context);
        }
        return visit;
    }

    /** The same point on a much finer mesh, if it has a mesh. */
    Visit refined(Context context) {
        return problem.refined().map(transfer -> moved(transfer, context)).orElse(this);
    }

    private Visit moved(ZeroProblem.Transfer transfer, Context context) {
        return corrected(
                transfer.problem(), transfer.map().apply(y), transfer.map().apply(tangent), context);
    }

    private static Visit corrected(ZeroProblem problem, double[] guess, double[] direction, Context context) {
        double[] y = context.chosen(Corrector.class)
                .open(context)
                .solve(new Corrector.Request(
                        new OnPlane(problem, guess, normal(problem, direction)),
                        guess,
                        Corrector.Guess.ROUGH,
                        Corrector.toleranceFor(problem)))
                .orElseGet(() -> fail("the corrector does not converge near "
                        + problem.solution(guess).parameters()))
                .y();
        ZeroProblem centred = problem.centredAt(y);
        return new Visit(centred, y, tangent(centred, y, direction));
    }

    private static double[] normal(ZeroProblem problem, double[] direction) {
        double[] weights = problem.weights();
        double[] scales = problem.scales();
        return Algebra.vector(direction.length, i -> weights[i] * direction[i] / (scales[i] * scales[i]));
    }

    /** The unit tangent on the side of a direction. */
    private static double[] tangent(ZeroProblem problem, double[] y, double[] direction) {
        int n = y.length;
        double[][] matrix = new double[n][n];
        new OnPlane(problem, y, normal(problem, direction))
                .linearize(y, new double[n], (row, column, value) -> matrix[row][column] += value);
        double[] tangent = Algebra.solve(matrix, Algebra.vector(n, i -> i == n - 1 ? 1 : 0));
        double length = Math.sqrt(dot(normal(problem, tangent), tangent));
        assertTrue(
                length > 0 && Double.isFinite(length), "the Jacobian lacks full rank, so the solutions are no curve");
        return Algebra.plus(new double[n], 1 / length, tangent);
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    private record OnPlane(ZeroProblem problem, double[] anchor, double[] normal) implements Equations {
        @Override
        public int equations() {
            return anchor.length;
        }

        @Override
        public double[] scales() {
            return problem.scales();
        }

        @Override
        public void residual(double[] y, double[] g) {
            problem.residual(y, g);
            g[y.length - 1] = dot(normal, Algebra.plus(y, -1, anchor));
        }

        @Override
        public void linearize(double[] y, double[] g, MatrixSink jacobian) {
            problem.linearize(y, g, jacobian);
            g[y.length - 1] = dot(normal, Algebra.plus(y, -1, anchor));
            IntStream.range(0, y.length).forEach(i -> jacobian.add(y.length - 1, i, normal[i]));
        }
    }
}
