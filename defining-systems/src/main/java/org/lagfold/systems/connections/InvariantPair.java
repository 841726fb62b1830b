package org.lagfold.systems.connections;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.CharacteristicMatrix;
import org.lagfold.numerics.dense.Dense;

/**
 * The solutions {@code X exp(S t) a} of a linear delay equation that belong to k of its roots. The real matrices X and
 * S stay smooth where two real roots meet and become a complex pair, as eigenvectors do not, and k may exceed the
 * number of variables. The pair is fixed only up to a change of basis in a, which a reference pair settles.
 *
 * @param basis X, with a row for each variable and k columns
 * @param generator S, whose eigenvalues are the roots
 */
record InvariantPair(double[][] basis, double[][] generator) {
    /** Inverse iteration keeps this far from a root, so that a multiple one yields all its eigenvectors. */
    private static final double OFFSET = 1e-9;

    /** The pair that is stored from an offset on, as by {@link #entries}. */
    static InvariantPair read(double[] y, int offset, int n, int k) {
        return new InvariantPair(Matrices.read(y, offset, n, k), Matrices.read(y, offset + n * k, k, k));
    }

    /**
     * A pair that is accurate enough to start Newton's method.
     *
     * @param roots with both members of each complex pair
     * @param scales a typical size of each variable
     */
    static InvariantPair of(LinearDde equation, List<Complex> roots, double[] scales) {
        int n = equation.dimension();
        int k = roots.size();
        CharacteristicMatrix matrix = new CharacteristicMatrix(equation, scales);
        InvariantPair pair = new InvariantPair(new double[n][k], new double[k][k]);
        int column = 0;
        for (Complex root : roots.stream().filter(z -> z.im() >= 0).toList()) {
            double[] generic = Vectors.generic(n, column);
            Complex[] mode = IntStream.range(0, n)
                    .mapToObj(v -> new Complex(generic[v] * scales[v], 0))
                    .toArray(Complex[]::new);
            Complex[] vector = matrix.solver(root.times(1 + OFFSET)).apply(matrix.times(root, 1, mode));
            for (int part = 0; part < (root.im() == 0 ? 1 : 2); part++) {
                for (int v = 0; v < n; v++) {
                    pair.basis[v][column + part] = part == 0 ? vector[v].re() : vector[v].im();
                }
                pair.generator[column + part][column + part] = root.re();
            }
            if (root.im() > 0) {
                pair.generator[column][column + 1] = root.im();
                pair.generator[column + 1][column] = -root.im();
                column++;
            }
            column++;
        }
        pair.orthonormalize(
                scales, roots.stream().mapToDouble(Complex::abs).max().orElseThrow());
        return pair;
    }

    /** Gram and Schmidt's process, with each operation on the columns of X matched by a similarity of S. */
    private void orthonormalize(double[] scales, double rate) {
        for (int q = 0; q < size(); q++) {
            for (int p = 0; p < q; p++) {
                double overlap = overlaps(this, scales, rate)[p][q];
                for (double[] row : rows()) {
                    row[q] -= overlap * row[p];
                }
                Vectors.add(generator[p], overlap, generator[q]);
            }
            double length = Math.sqrt(overlaps(this, scales, rate)[q][q]);
            for (double[] row : rows()) {
                row[q] /= length;
            }
            generator[q] = Vectors.times(length, generator[q]);
        }
    }

    private List<double[]> rows() {
        return Stream.concat(Stream.of(basis), Stream.of(generator)).toList();
    }

    int size() {
        return generator.length;
    }

    double[] entries() {
        return Matrices.flatten(basis, generator);
    }

    /** The modulus of the largest root. */
    double rate() {
        return Dense.eigenvalues(generator).stream()
                .flatMap(List::stream)
                .mapToDouble(Complex::abs)
                .max()
                .orElse(Double.NaN);
    }

    /** The largest entry of X, where the variables have these sizes. */
    double magnitude(double[] scales) {
        return IntStream.range(0, basis.length)
                .mapToDouble(v -> Vectors.norm(basis[v]) / scales[v])
                .max()
                .orElseThrow();
    }

    /** The matrix {@code M X S - sum of A_j X exp(-tau_j S)}, which vanishes for a pair of the equation. */
    double[][] defect(LinearDde equation) {
        double[][] defect = Matrices.times(driven(equation.mass()), generator);
        for (LinearDde.Term term : equation.terms()) {
            double[][] delayed = Matrices.times(driven(term.matrix()), Matrices.exponential(generator, -term.delay()));
            IntStream.range(0, defect.length).forEach(i -> Vectors.add(defect[i], -1, delayed[i]));
        }
        return defect;
    }

    /** A sparse matrix times X. */
    double[][] driven(List<MatrixEntry> matrix) {
        double[][] product = new double[basis.length][size()];
        matrix.forEach(a -> Vectors.add(product[a.row()], a.value(), basis[a.column()]));
        return product;
    }

    /**
     * The inner products of this pair's solutions with another's. They compare the first k derivatives, since the
     * values alone need not tell k solutions apart.
     *
     * @param rate makes the derivatives free of units
     */
    double[][] overlaps(InvariantPair other, double[] scales, double rate) {
        double[][] overlaps = new double[size()][size()];
        double[][] own = basis;
        double[][] others = other.basis;
        for (int order = 0; order < size(); order++) {
            for (int v = 0; v < own.length; v++) {
                for (int p = 0; p < size(); p++) {
                    Vectors.add(overlaps[p], own[v][p] / scales[v] / scales[v], others[v]);
                }
            }
            own = Matrices.times(own, Matrices.scaled(1 / rate, generator));
            others = Matrices.times(others, Matrices.scaled(1 / rate, other.generator));
        }
        return overlaps;
    }
}
