package org.lagfold.systems.equilibria;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.Equations;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.sparse.SparseLu;
import org.lagfold.numerics.sparse.SparseMatrix;

/**
 * Finds an equilibrium from a rough guess. The corrector comes first. If it fails, implicit Euler steps of growing
 * length follow the flow without its delays, forwards and then backwards, which passes the local minima of the residual
 * that trap Newton's method. Last come guesses scattered round the user's.
 */
final class RoughStart {
    private static final int FLOW_STEPS = 60;
    private static final int SCATTERED = 24;

    private final Equations problem;
    private final List<MatrixEntry> mass;
    private final Corrector.Solver solver;

    RoughStart(Equations problem, List<MatrixEntry> mass, Corrector.Solver solver) {
        this.problem = problem;
        this.mass = mass;
        this.solver = solver;
    }

    /** An equilibrium that the corrector reaches directly. */
    Optional<double[]> near(double[] guess) {
        return solve(problem, guess, Corrector.Guess.ROUGH);
    }

    /** Whether the Jacobian is singular at x and also at another equilibrium, or where there is none, nearby. */
    boolean degenerateNear(double[] x) {
        if (!singularAt(x)) {
            return false;
        }
        double[] moved = scattered(x, 0);
        double[] other = near(moved).orElse(moved);
        return singularAt(other) && Vectors.scaledMax(Vectors.plus(other, -1, x), problem.scales()) > 1e-3;
    }

    boolean singularAt(double[] x) {
        SparseMatrix jacobian = new SparseMatrix();
        problem.linearize(x, new double[x.length], jacobian);
        SparseLu lu = new SparseLu(SparseLu.Order.MINIMUM_DEGREE);
        return lu.factor(jacobian, problem.scales()) && lu.smallestPivot() < 1e-13;
    }

    /** An equilibrium of the kind wanted that may be far from the guess. */
    Optional<double[]> anywhere(double[] guess, Predicate<double[]> wanted) {
        return flow(guess, 1)
                .filter(wanted)
                .or(() -> flow(guess, -1).filter(wanted))
                .or(() -> IntStream.range(0, SCATTERED)
                        .mapToObj(k -> near(scattered(guess, k)))
                        .flatMap(Optional::stream)
                        .filter(wanted)
                        .findFirst());
    }

    private Optional<double[]> solve(Equations equations, double[] start, Corrector.Guess guess) {
        return solver.solve(new Corrector.Request(equations, start, guess, 1e-14))
                .map(Corrector.Correction::y);
    }

    private double[] scattered(double[] guess, int k) {
        double[] offsets = Vectors.generic(guess.length, k);
        double radius = 0.3 * Math.pow(1.25, k);
        return IntStream.range(0, guess.length)
                .mapToDouble(i -> guess[i] + radius * offsets[i] * problem.scales()[i])
                .toArray();
    }

    private Optional<double[]> flow(double[] guess, int direction) {
        double[] g = new double[guess.length];
        problem.residual(guess, g);
        double step = 0.2 * direction / Vectors.scaledMax(g, problem.scales());
        double[] x = guess;
        for (int k = 0; k < FLOW_STEPS; k++) {
            Optional<double[]> next = solve(new EulerStep(problem, mass, x, step), x, Corrector.Guess.CLOSE);
            step *= next.isPresent() ? 2 : 0.25;
            x = next.orElse(x);
            Optional<double[]> found = next.flatMap(reached -> solve(problem, reached, Corrector.Guess.CLOSE));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** The equations {@code f(x) - M (x - from) / step = 0}. */
    private record EulerStep(Equations f, List<MatrixEntry> mass, double[] from, double step) implements Equations {
        @Override
        public int equations() {
            return f.equations();
        }

        @Override
        public double[] scales() {
            return f.scales();
        }

        @Override
        public void residual(double[] x, double[] g) {
            f.residual(x, g);
            subtractRate(x, g);
        }

        @Override
        public void linearize(double[] x, double[] g, MatrixSink jacobian) {
            f.linearize(x, g, jacobian);
            subtractRate(x, g);
            mass.forEach(m -> jacobian.add(m.row(), m.column(), -m.value() / step));
        }

        private void subtractRate(double[] x, double[] g) {
            mass.forEach(m -> g[m.row()] -= m.value() * (x[m.column()] - from[m.column()]) / step);
        }
    }
}
