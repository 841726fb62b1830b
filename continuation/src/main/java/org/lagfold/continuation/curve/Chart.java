package org.lagfold.continuation.curve;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.Measure;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.Equations;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.numerics.Bordered;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.sparse.SparseLu;
import org.lagfold.numerics.sparse.SparseMatrix;

/** A zero problem with the geometry of its scaled unknowns, and the solvers that all charts of a branch share. */
final class Chart {
    /** A tangent is a digit less accurate than its point, within these limits. */
    private static final double LEAST_TANGENT_ERROR = 1e-11;

    private static final double LARGEST_TANGENT_ERROR = 1e-5;

    private final ZeroProblem problem;
    private final Corrector.Solver solver;
    private final SparseMatrix matrix;
    private final SparseLu lu;
    private final double[] weights;
    private @Nullable Boolean hasMesh;

    Chart(ZeroProblem problem, Corrector.Solver solver) {
        this(problem, solver, new SparseMatrix(), new SparseLu(SparseLu.Order.MINIMUM_DEGREE));
    }

    private Chart(ZeroProblem problem, Corrector.Solver solver, SparseMatrix matrix, SparseLu lu) {
        this.problem = problem;
        this.solver = solver;
        this.matrix = matrix;
        this.lu = lu;
        weights = problem.weights();
    }

    Chart with(ZeroProblem other) {
        return new Chart(other, solver, matrix, lu);
    }

    ZeroProblem problem() {
        return problem;
    }

    int index(String name) {
        return Objects.requireNonNull(problem.named().get(name), name);
    }

    double scale(String name) {
        return problem.scales()[index(name)];
    }

    /** A named unknown's share of a direction, in scaled units. */
    double component(double[] direction, String name) {
        return direction[index(name)] / scale(name);
    }

    double dot(double[] a, double[] b) {
        return Vectors.dot(lowered(a), b);
    }

    double distance(double[] a, double[] b) {
        return norm(Vectors.plus(a, -1, b));
    }

    double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    double[] unit(double[] a) {
        return Vectors.times(1 / norm(a), a);
    }

    private double[] lowered(double[] a) {
        double[] row = new double[a.length];
        double[] scales = problem.scales();
        for (int i = 0; i < row.length; i++) {
            row[i] = weights[i] * (a[i] / scales[i]) / scales[i];
        }
        return row;
    }

    /** The positions of the unknowns that have no name. */
    IntStream unnamed() {
        Collection<Integer> named = problem.named().values();
        return IntStream.range(0, weights.length).filter(i -> !named.contains(i));
    }

    /** Whether the problem is discretized. Asking it builds a finer one, so the answer is kept. */
    boolean hasMesh() {
        if (hasMesh == null) {
            hasMesh = problem.refined().isPresent();
        }
        return hasMesh;
    }

    /** The sign of a parameter's change along the curve, or 0 if that is within the tangent's error. */
    int turning(CurvePoint node, String parameter) {
        return node.isSingular() ? 0 : speed(node, parameter).sign();
    }

    /** A parameter's share of the tangent. */
    Measure speed(CurvePoint node, String parameter) {
        double noise = Math.min(LARGEST_TANGENT_ERROR, LEAST_TANGENT_ERROR + 10 * problem.accuracy());
        return new Measure(component(node.tangent(), parameter), noise);
    }

    /** What the corrector aims at. */
    double tolerance() {
        return Corrector.toleranceFor(problem);
    }

    Optional<Corrector.Correction> correct(double[] start, Constraint constraint, Corrector.Guess guess) {
        if (constraint instanceof Constraint.Pin pin) {
            int k = index(pin.name());
            double[] anchor = start.clone();
            anchor[k] = pin.value();
            Optional<Corrector.Correction> result = solve(new Bordered(problem, axis(k), anchor), anchor, guess);
            result.ifPresent(correction -> correction.y()[k] = pin.value());
            return result;
        }
        return solve(
                constraint instanceof Constraint.Plane plane
                        ? new Bordered(problem, lowered(plane.normal()), plane.anchor())
                        : problem,
                start,
                guess);
    }

    private Optional<Corrector.Correction> solve(Equations equations, double[] start, Corrector.Guess guess) {
        // The corrector measures an unknown against its value where that exceeds the scale.
        double offset = Math.max(1, Vectors.scaledMax(start, problem.scales()));
        double attainable = Math.max(1e-14, problem.noise());
        return solver.solve(new Corrector.Request(equations, start, guess, Math.max(attainable, tolerance() / offset)));
    }

    /** The direction in which only one unknown changes. */
    double[] axis(int k) {
        return Vectors.unit(weights.length, k);
    }

    /** Completes a solution by its tangent, oriented like a nearby direction. */
    Optional<CurvePoint> node(double[] y, double error, double[] direction) {
        if (!factor(y, direction)) {
            return Optional.empty();
        }
        double[] along = lu.solve(axis(y.length - 1));
        double length = norm(along);
        SparseLu.Determinant bordered = lu.roughDeterminant();
        return !(length > 0 && Double.isFinite(length))
                ? Optional.empty()
                : Optional.of(new CurvePoint(
                        y,
                        Vectors.times(1 / length, along),
                        new SparseLu.Determinant(
                                bordered.sign(), bordered.logSize() + Math.log(length), bordered.exact()),
                        error));
    }

    private boolean factor(double[] y, double[] direction) {
        matrix.clear();
        new Bordered(problem, lowered(direction), y).linearize(y, new double[y.length], matrix);
        return lu.factor(matrix, problem.scales());
    }

    /** A node's determinant, computed again if it is rough. */
    SparseLu.Determinant exactDeterminant(CurvePoint node) {
        return !node.determinant().exact() && factor(node.y(), node.tangent()) ? lu.determinant() : node.determinant();
    }

    /** Corrects a predictor, and completes it. */
    Optional<CurvePoint> node(double[] predictor, Constraint constraint, double[] direction) {
        return correct(predictor, constraint, Corrector.Guess.CLOSE).flatMap(c -> node(c.y(), c.error(), direction));
    }

    /** The values of the named unknowns, for messages. */
    String describe(double[] y) {
        return problem.named().entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(name -> String.format(Locale.ROOT, "%s = %.8g", name.getKey(), y[name.getValue()]))
                .collect(Collectors.joining(", "));
    }
}
