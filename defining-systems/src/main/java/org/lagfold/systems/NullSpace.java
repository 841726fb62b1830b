package org.lagfold.systems;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.sparse.BorderedLu;
import org.lagfold.numerics.sparse.BorderedLu.Border;
import org.lagfold.numerics.sparse.BorderedLu.Operator;

/**
 * The null vectors of a matrix that depends on a point y, as smooth functions near a centre; see {@link BorderedLu}. A
 * point costs one sparse factorization, unless it is near the last. Derivatives come from central differences of the
 * matrix; they steer a corrector, and have no effect on where a g vanishes.
 */
public final class NullSpace {
    private static final double DIFFERENCE = 1e-5;
    private static final double ONE_SIDED = 1e-7;

    /** Factors from a point this near still serve. */
    private static final double NEAR = 2e-3;

    /** The latest factors. Kernels of one size share them, and so their order and storage. */
    public static final class Factors {
        private final BorderedLu lu = new BorderedLu();
        private @Nullable Border border;
        private double[] factoredAt = new double[0];
        private double[] at = new double[0];
        private List<double[]> vectors = List.of();
    }

    /**
     * A matrix function.
     *
     * @param weights as in {@link BorderedLu#sharpened}
     */
    public record Matrix(Function<double[], Operator> operator, double[] weights, int nullity) {}

    private final Matrix matrix;
    private final double[] centre;
    private final double[] scales;
    private final Factors factors;
    private @Nullable Border border;

    /** Takes a typical size of each entry of y. */
    public NullSpace(Matrix matrix, double[] centre, double[] scales, Factors factors) {
        this.matrix = matrix;
        this.centre = centre;
        this.scales = scales;
        this.factors = factors;
    }

    public static NullSpace ofJacobian(ZeroProblem problem, double[] centre, int nullity, Factors factors) {
        Function<double[], Operator> jacobian = y -> Operator.jacobian(problem, y);
        return new NullSpace(new Matrix(jacobian, problem.weights(), nullity), centre, problem.scales(), factors);
    }

    /** The rows that give coordinates in the {@link #vectors}. */
    public List<double[]> rows() {
        return border().rows();
    }

    /** The columns that each g multiplies. */
    public List<double[]> columns() {
        return border().columns();
    }

    private Border border() {
        if (border == null) {
            Border rough = factors.border;
            if (rough == null) {
                factors.lu.factor(matrix.operator.apply(centre), matrix.nullity);
            }
            border = (rough == null ? factors.lu : holding(centre, rough)).sharpened(matrix.weights);
        }
        return border;
    }

    /** The factors at y, or at a point near it unless they must be fresh. */
    public BorderedLu factors(double[] y, boolean fresh) {
        Border own = border();
        if (fresh || !serve(y, own)) {
            factor(y, own);
        }
        return factors.lu;
    }

    private boolean serve(double[] y, Border with) {
        return with.equals(factors.border)
                && Vectors.scaledMax(Vectors.plus(y, -1, factors.factoredAt), scales) <= NEAR;
    }

    private void factor(double[] y, Border with) {
        factors.lu.factor(matrix.operator.apply(y), with);
        factors.border = with;
        factors.factoredAt = y.clone();
        factors.at = factors.factoredAt;
        factors.vectors = List.of();
    }

    /** A solver for the matrix at y. */
    private BorderedLu holding(double[] y, Border with) {
        if (!serve(y, with)) {
            factor(y, with);
        } else if (!Arrays.equals(y, factors.at)) {
            factors.lu.update(matrix.operator.apply(y), with);
            factors.at = y.clone();
            factors.vectors = List.of();
        }
        return factors.lu;
    }

    /** Each null vector, followed by its g. */
    public List<double[]> vectors(double[] y) {
        BorderedLu lu = holding(y, border());
        if (factors.vectors.isEmpty()) {
            factors.vectors =
                    IntStream.range(0, matrix.nullity).mapToObj(lu::vector).toList();
        }
        return factors.vectors;
    }

    /** The derivatives of the {@link #vectors} in a direction. */
    public List<double[]> changes(double[] y, double[] direction) {
        List<double[]> vectors = vectors(y);
        double step = DIFFERENCE / Vectors.scaledMax(direction, scales);
        double[][] ahead = products(Vectors.plus(y, step, direction), vectors);
        double[][] behind = products(Vectors.plus(y, -step, direction), vectors);
        return IntStream.range(0, vectors.size())
                .mapToObj(j -> Vectors.times(0.5 / step, factors.lu.solve(Vectors.plus(behind[j], -1, ahead[j]))))
                .toList();
    }

    /** That of the first vector to about seven digits, at half the cost: at y itself, {@code A v = -B g}. */
    public double[] roughChange(double[] y, double[] direction) {
        double[] vector = vectors(y).get(0);
        double step = ONE_SIDED / Vectors.scaledMax(direction, scales);
        double[] change = products(Vectors.plus(y, step, direction), List.of(vector))[0];
        List<double[]> columns = columns();
        for (int k = 0; k < columns.size(); k++) {
            Vectors.add(change, vector[vector.length - columns.size() + k], columns.get(k));
        }
        return Vectors.times(-1 / step, factors.lu.solve(change));
    }

    private double[][] products(double[] y, List<double[]> vectors) {
        Operator operator = matrix.operator.apply(y);
        double[][] given = vectors.toArray(double[][]::new);
        double[][] products = new double[given.length][operator.equations()];
        operator.entries().accept((row, column, value) -> {
            for (int j = 0; j < products.length; j++) {
                products[j][row] += value * given[j][column];
            }
        });
        return products;
    }
}
