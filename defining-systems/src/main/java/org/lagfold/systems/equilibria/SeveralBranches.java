package org.lagfold.systems.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.Context;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.Symmetry;
import org.lagfold.api.result.Event;
import org.lagfold.numerics.Bordered;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.sparse.BorderedLu;
import org.lagfold.systems.CurveStart;

/**
 * Starts the branches that leave a branch point with a multiple zero root. The equations are solved on planes a little
 * way off, across directions spread over the null space. Of branches that a declared symmetry takes to one another, one
 * is kept. The search cannot prove that it has found all.
 */
final class SeveralBranches {
    /** Not nearer, since in a ring only terms of high order decide a branch's direction. */
    private static final double DISTANCE = 0.2;

    private static final int DIRECTIONS_PER_ROOT = 12;

    private final EquilibriumProblem problem;
    private final Corrector.Solver solver;
    private final double[] origin;
    private final int n;

    private SeveralBranches(EquilibriumProblem problem, Context context) {
        this.problem = problem;
        solver = context.chosen(Corrector.class).open(context);
        origin = problem.centre();
        n = problem.stateScales().length;
    }

    static List<Seed> seeds(EquilibriumProblem problem, DefiningSystem.Request request, Event point, int multiplicity) {
        SeveralBranches search = new SeveralBranches(problem, request.context());
        List<double[]> basis = search.nullSpace(multiplicity);
        List<Seed.Birth> births = new ArrayList<>();
        for (int k = 0; k < DIRECTIONS_PER_ROOT * multiplicity; k++) {
            double[] weights = Vectors.generic(multiplicity, k);
            double[] direction = new double[search.origin.length];
            IntStream.range(0, multiplicity).forEach(j -> Vectors.add(direction, weights[j], basis.get(j)));
            search.birth(direction, point)
                    .filter(birth -> births.stream()
                            .noneMatch(old -> search.same(old.tangent(), birth.tangent(), request.symmetry())))
                    .ifPresent(births::add);
        }
        if (births.isEmpty()) {
            throw CurveStart.refusal(
                    "no branch was found to leave this point, whose zero root is multiple. Start from a 'state'"
                            + " on the branch that you want, a little away from the point");
        }
        request.context()
                .warn("The zero root at this branch point is multiple. A search found the " + births.size()
                        + " branch" + (births.size() > 1 ? "es" : "") + " that this step follows"
                        + (request.symmetry().isPresent() ? ", up to the symmetry" : "")
                        + "; there may be others.");
        return births.stream()
                .map(birth -> new Seed(problem, search.origin, Optional.of(birth), List.of()))
                .toList();
    }

    /** Without a change of the parameter. */
    private List<double[]> nullSpace(int multiplicity) {
        int size = problem.equations();
        BorderedLu.Operator jacobian = new BorderedLu.Operator(
                sink -> problem.linearize(origin, new double[size], (row, column, value) -> {
                    if (column < size) {
                        sink.add(row, column, value);
                    }
                }),
                size,
                Arrays.copyOf(problem.scales(), size));
        BorderedLu lu = new BorderedLu();
        lu.factor(jacobian, multiplicity);
        lu.factor(jacobian, lu.sharpened(problem.weights()));
        return IntStream.range(0, multiplicity)
                .mapToObj(j -> Arrays.copyOf(Arrays.copyOf(lu.vector(j), size), origin.length))
                .toList();
    }

    /** Solving on both sides, across the branch's own direction, gives its tangent to second order. */
    private Optional<Seed.Birth> birth(double[] direction, Event point) {
        return step(direction)
                .flatMap(rough -> step(rough)
                        .flatMap(ahead -> step(Vectors.times(-1, ahead))
                                .filter(behind -> cosine(ahead, behind) < -0.9)
                                .map(behind -> new Seed.Birth(
                                        Vectors.plus(ahead, -1, behind),
                                        Vectors.plus(origin, 1, ahead),
                                        point.error(),
                                        true,
                                        List.of()))));
    }

    private Optional<double[]> step(double[] direction) {
        double[] row = new double[origin.length];
        Arrays.setAll(row, i -> i < n ? direction[i] / problem.scales()[i] / problem.scales()[i] : 0);
        double[] guess = Vectors.plus(origin, DISTANCE / Math.sqrt(Vectors.dot(row, direction)), direction);
        return solver.solve(
                        new Corrector.Request(new Bordered(problem, row, guess), guess, Corrector.Guess.ROUGH, 1e-12))
                .map(correction -> Vectors.plus(correction.y(), -1, origin))
                .filter(step -> Vectors.scaledMax(Arrays.copyOf(step, n), problem.scales()) < 5 * DISTANCE);
    }

    private boolean same(double[] a, double[] b, Optional<Symmetry> symmetry) {
        return Stream.iterate(Arrays.copyOf(a, n), symmetry.map(Symmetry::map).orElse(UnaryOperator.identity()))
                .limit(symmetry.map(Symmetry::order).orElse(1))
                .anyMatch(image -> Math.abs(cosine(image, b)) > 1 - 1e-3);
    }

    /** Between the changes of the state. */
    private double cosine(double[] a, double[] b) {
        double[] u = Arrays.copyOf(a, n);
        double[] v = Arrays.copyOf(b, n);
        return Vectors.dot(u, v) / (Vectors.norm(u) * Vectors.norm(v));
    }
}
