package org.lagfold.coco.atlas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.report.Digits;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.sparse.BorderedLu;

/**
 * The manifold near one of its points, to second order: {@code y(u) = centre + T u + B(u, u) / 2}. The columns of T are
 * an orthonormal basis of the Jacobian's null space, and the second fundamental form B is normal to them. Lengths are
 * those of the problem's scales and weights. It costs one factorization and k (k + 1) + 1 residuals.
 */
final class Patch {
    /** The step of the second differences that give B. */
    private static final double DIFFERENCE = 5e-4;

    private final ZeroProblem problem;
    private final double[] centre;
    private final double[] metric;
    private final Map<String, Integer> named;
    private final List<double[]> tangents = new ArrayList<>();

    /** The rows that take a displacement to its coordinates u. */
    private final List<double[]> duals = new ArrayList<>();

    /** {@code B(e_a, e_b)} for b up to a. */
    private final double[][][] bends;

    private Patch(ZeroProblem problem, double[] centre) {
        this.problem = problem;
        this.centre = centre;
        named = problem.named();
        metric = problem.weights().clone();
        Arrays.setAll(metric, i -> metric[i] / problem.scales()[i] / problem.scales()[i]);
        int dimension = problem.unknowns() - problem.equations();
        double[] g = new double[problem.equations()];
        BorderedLu lu = new BorderedLu();
        lu.factor(
                new BorderedLu.Operator(sink -> problem.linearize(centre, g, sink), g.length, problem.scales()),
                dimension);
        for (int a = 0; a < dimension; a++) {
            // Twice, since these null vectors can be far from orthogonal.
            double[] rest = normalPart(normalPart(lu.vector(a)));
            tangents.add(Vectors.times(1 / norm(rest), rest));
            duals.add(Vectors.product(metric, tangents.get(a)));
        }
        bends = new double[dimension][][];
        for (int a = 0; a < dimension; a++) {
            bends[a] = new double[a + 1][];
            bends[a][a] = bend(tangents.get(a), g, lu);
            for (int b = 0; b < a; b++) {
                double[] both = bend(Vectors.plus(tangents.get(a), 1, tangents.get(b)), g, lu);
                bends[a][b] = Vectors.times(0.5, Vectors.plus(both, -1, Vectors.plus(bends[a][a], 1, bends[b][b])));
            }
        }
    }

    /** Nothing where the equations have no derivative. */
    static Optional<Patch> at(ZeroProblem problem, double[] centre) {
        return Optional.of(new Patch(problem, centre))
                .filter(patch -> patch.tangents.stream().allMatch(Vectors::finite));
    }

    /** Solves {@code G' b + G''(t, t) = 0}; zero on an edge of the equations' domain. */
    private double[] bend(double[] tangent, double[] atCentre, BorderedLu lu) {
        double[] second = Vectors.times(2, atCentre);
        double[] g = new double[second.length];
        for (double step : new double[] {-DIFFERENCE, DIFFERENCE}) {
            problem.residual(Vectors.plus(centre, step, tangent), g);
            Vectors.add(second, -1, g);
        }
        return Vectors.finite(second)
                ? normalPart(lu.solve(Vectors.times(1 / (DIFFERENCE * DIFFERENCE), second)))
                : new double[centre.length];
    }

    private double[] normalPart(double[] vector) {
        double[] rest = vector.clone();
        for (int a = 0; a < tangents.size(); a++) {
            Vectors.add(rest, -Vectors.dot(duals.get(a), rest), tangents.get(a));
        }
        return rest;
    }

    ZeroProblem problem() {
        return problem;
    }

    double[] centre() {
        return centre;
    }

    int dimension() {
        return tangents.size();
    }

    /** The coordinates of the centre. */
    double[] origin() {
        return new double[dimension()];
    }

    double[] tangent(int a) {
        return tangents.get(a);
    }

    int index(String name) {
        return Objects.requireNonNull(named.get(name), name);
    }

    private double norm(double[] vector) {
        return Math.sqrt(Vectors.dot(Vectors.product(metric, vector), vector));
    }

    double distance(double[] y, double[] z) {
        return norm(Vectors.plus(y, -1, z));
    }

    /** A lower bound for the distance to another patch's centre, from the named unknowns, which need no aligning. */
    double leastDistance(Patch other) {
        double sum = 0;
        for (Map.Entry<String, Integer> name : named.entrySet()) {
            double change = other.centre[other.index(name.getKey())] - centre[name.getValue()];
            sum += metric[name.getValue()] * change * change;
        }
        return Math.sqrt(sum);
    }

    /** The most that an unknown can change over a unit distance, in any direction. */
    double stretch(int unknown) {
        return 1 / Math.sqrt(metric[unknown]);
    }

    /** The derivatives of an unknown by the coordinates, at the centre. */
    double[] slopes(int unknown) {
        return tangents.stream().mapToDouble(tangent -> tangent[unknown]).toArray();
    }

    /** The Frobenius norm of B, which is at least the curvature in any direction. */
    double curvature() {
        double sum = 0;
        for (int a = 0; a < dimension(); a++) {
            for (int b = 0; b <= a; b++) {
                sum += (a == b ? 1 : 2) * Math.pow(norm(bends[a][b]), 2);
            }
        }
        return Math.sqrt(sum);
    }

    double[] coordinates(double[] y) {
        double[] displacement = Vectors.plus(y, -1, centre);
        return duals.stream().mapToDouble(row -> Vectors.dot(row, displacement)).toArray();
    }

    /** The row that takes a displacement to its component along a direction of the tangent space. */
    double[] row(double[] direction) {
        double[] row = new double[centre.length];
        IntStream.range(0, dimension()).forEach(a -> Vectors.add(row, direction[a], duals.get(a)));
        return row;
    }

    double[] predict(double[] u) {
        double[] y = centre.clone();
        for (int a = 0; a < dimension(); a++) {
            Vectors.add(y, u[a], tangents.get(a));
            for (int b = 0; b <= a; b++) {
                Vectors.add(y, (a == b ? 0.5 : 1) * u[a] * u[b], bends[a][b]);
            }
        }
        return y;
    }

    /** The scaled area of the flat triangle between the centre and two predictions. */
    double triangleArea(double[] u, double[] v) {
        return Lengths.parallelogram(chord(u), chord(v)) / 2;
    }

    private double[] chord(double[] u) {
        double[] chord = Vectors.plus(predict(u), -1, centre);
        Arrays.setAll(chord, i -> chord[i] / stretch(i));
        return chord;
    }

    /** The angle by which the tangents of another patch, on the same mesh, miss those that this one predicts there. */
    double tilt(Patch other) {
        double[] u = coordinates(other.centre);
        double worst = 0;
        for (double[] tangent : other.tangents) {
            double[] half = Vectors.times(0.5, coordinates(Vectors.plus(centre, 1, tangent)));
            // A central difference is exact for a quadratic.
            double[] predicted =
                    Vectors.plus(predict(Vectors.plus(u, 1, half)), -1, predict(Vectors.plus(u, -1, half)));
            worst = Math.max(worst, distance(tangent, predicted) / norm(tangent));
        }
        return worst;
    }

    /** The gradient by the coordinates of a function of the unknowns. */
    double[] gradient(ToDoubleFunction<double[]> function, double[] u) {
        double step = 1e-5;
        return IntStream.range(0, dimension())
                .mapToObj(a -> Vectors.unit(dimension(), a))
                .mapToDouble(axis -> (function.applyAsDouble(predict(Vectors.plus(u, step, axis)))
                                - function.applyAsDouble(predict(Vectors.plus(u, -step, axis))))
                        / (2 * step))
                .toArray();
    }

    /** Points nearer to each other than this cannot be told apart. */
    double blur() {
        return 1e-7 + 30 * Math.max(problem.accuracy(), problem.noise());
    }

    /** The values of the named unknowns at the centre, for messages. */
    String describe() {
        return named.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(name -> name.getKey() + " = " + Digits.significant(centre[name.getValue()], 6))
                .collect(Collectors.joining(", "));
    }
}
