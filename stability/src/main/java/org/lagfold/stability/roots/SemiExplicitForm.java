package org.lagfold.stability.roots;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.Dense;

/**
 * A linear delay equation in the form {@code u' = A u + delayed terms}, {@code 0 = B u - v + delayed terms}, with the
 * same characteristic roots as the original. The variables are balanced, and couplings that lie on no feedback loop are
 * dropped: they do not move the roots, but would make repeated ones defective.
 *
 * @param differential the number of variables u, which come first
 * @param present the matrix of the undelayed terms
 * @param delayed the other terms, with distinct positive delays
 */
record SemiExplicitForm(int differential, double[][] present, List<Delayed> delayed) {
    record Delayed(double delay, double[][] matrix) {}

    /** Takes delays that are not negative. Empty if the algebraic equations do not determine v: the index exceeds 1. */
    static Optional<SemiExplicitForm> of(LinearDde equation) {
        int n = equation.dimension();
        double[][] mass = dense(equation.mass(), new double[n][n]);
        Map<Double, double[][]> byDelay = new TreeMap<>(Map.of(0.0, new double[n][n]));
        for (LinearDde.Term term : equation.terms()) {
            dense(term.matrix(), byDelay.computeIfAbsent(Math.abs(term.delay()), delay -> new double[n][n]));
        }
        int[] rows = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparing(i -> isZero(mass[i])))
                .mapToInt(i -> i)
                .toArray();
        int differential = (int) Arrays.stream(mass).filter(row -> !isZero(row)).count();
        if (differential < n
                || !equation.mass().stream().allMatch(m -> m.row() == m.column() && mass[m.row()][m.row()] == 1)) {
            double[][] toOld = coordinates(pick(mass, rows), differential);
            byDelay.replaceAll((delay, matrix) -> Dense.multiply(pick(matrix, rows), toOld));
        }
        if (differential < n && !isolateAlgebraic(List.copyOf(byDelay.values()), differential)) {
            return Optional.empty();
        }
        keepLoopsAndBalance(List.copyOf(byDelay.values()));
        List<Delayed> delayed = byDelay.entrySet().stream()
                .filter(term ->
                        term.getKey() > 0 && !Arrays.stream(term.getValue()).allMatch(SemiExplicitForm::isZero))
                .map(term -> new Delayed(term.getKey(), term.getValue()))
                .toList();
        return Optional.of(new SemiExplicitForm(differential, Objects.requireNonNull(byDelay.get(0.0)), delayed));
    }

    int size() {
        return present.length;
    }

    /** The longest delay, or 0. */
    double longestDelay() {
        return delayed.isEmpty() ? 0 : delayed.get(delayed.size() - 1).delay();
    }

    /** For each variable, the longest delay at which it is read, or 0. */
    double[] memory() {
        double[] memory = new double[size()];
        for (Delayed term : delayed) {
            for (double[] row : term.matrix()) {
                for (int j = 0; j < row.length; j++) {
                    memory[j] = row[j] == 0 ? memory[j] : term.delay();
                }
            }
        }
        return memory;
    }

    /** A positive rate, in 1/time, that the rightmost roots can be measured against. */
    double rate() {
        return delayed.isEmpty() ? norm() : 1 / longestDelay();
    }

    /** The size of the largest coefficients in a differential equation, or 1 if all are zero. */
    double norm() {
        double norm = Stream.concat(
                        Stream.<double[][]>of(present), delayed.stream().map(Delayed::matrix))
                .flatMap(matrix -> Arrays.stream(matrix, 0, differential))
                .mapToDouble(Vectors::norm)
                .max()
                .orElse(0);
        return norm > 0 ? norm : 1;
    }

    private static double[][] dense(List<MatrixEntry> entries, double[][] sum) {
        entries.forEach(entry -> sum[entry.row()][entry.column()] += entry.value());
        return sum;
    }

    private static boolean isZero(double[] row) {
        return Vectors.largest(row) == 0;
    }

    private static double[][] pick(double[][] matrix, int[] rows) {
        return IntStream.of(rows).mapToObj(i -> matrix[i].clone()).toArray(double[][]::new);
    }

    /** The matrix T for which {@code M T} has the identity in its upper left corner and zeros elsewhere. */
    private static double[][] coordinates(double[][] mass, int differential) {
        int n = mass.length;
        double[][] both = Arrays.copyOf(mass, 2 * n);
        for (int i = 0; i < n; i++) {
            both[n + i] = Vectors.unit(n, i);
        }
        // Gauss-Jordan elimination on the columns of M, mirrored on the identity below it.
        for (int k = 0; k < differential; k++) {
            double[] pivotRow = both[k].clone();
            int pivot = IntStream.range(k, n)
                    .boxed()
                    .max(Comparator.comparingDouble(j -> Math.abs(pivotRow[j])))
                    .orElseThrow();
            for (double[] row : both) {
                double multiple = row[pivot] / pivotRow[pivot];
                if (multiple != 0) {
                    Vectors.add(row, -multiple, pivotRow);
                }
                row[pivot] = row[k];
                row[k] = multiple;
            }
        }
        return Arrays.copyOfRange(both, n, 2 * n);
    }

    /** Solves the algebraic rows for the undelayed v, and substitutes it in the others. The first term is undelayed. */
    private static boolean isolateAlgebraic(List<double[][]> terms, int differential) {
        int n = terms.get(0).length;
        double[][] onV = Arrays.stream(terms.get(0))
                .map(row -> Arrays.copyOfRange(row, differential, n))
                .toArray(double[][]::new);
        for (double[][] matrix : terms) {
            Optional<double[][]> solved =
                    Dense.solve(Arrays.copyOfRange(onV, differential, n), Arrays.copyOfRange(matrix, differential, n));
            if (solved.isEmpty()) {
                return false;
            }
            for (int k = 0; k < n - differential; k++) {
                double[] row = Vectors.times(-1, solved.get()[k]);
                matrix[differential + k] = row;
                for (int i = 0; i < differential; i++) {
                    Vectors.add(matrix[i], onV[i][k], row);
                }
            }
        }
        for (int i = 0; i < n; i++) {
            Arrays.fill(terms.get(0)[i], differential, n, 0);
            if (i >= differential) {
                terms.get(0)[i][i] = -1;
            }
        }
        return true;
    }

    private static void keepLoopsAndBalance(List<double[][]> terms) {
        int n = terms.get(0).length;
        double[][] sizes = new double[n][n];
        BitSet[] reads = new BitSet[n];
        for (int i = 0; i < n; i++) {
            reads[i] = new BitSet(n);
            for (int j = 0; j < n; j++) {
                for (double[][] matrix : terms) {
                    sizes[i][j] += Math.abs(matrix[i][j]);
                }
                reads[i].set(j, sizes[i][j] > 0);
            }
        }
        // Warshall's closure: entry (i, j) is on a loop if j reads i, however indirectly.
        for (int k = 0; k < n; k++) {
            for (BitSet row : reads) {
                if (row.get(k)) {
                    row.or(reads[k]);
                }
            }
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                sizes[i][j] = reads[j].get(i) ? sizes[i][j] : 0;
            }
        }
        double[] d = Dense.balance(sizes);
        for (double[][] matrix : terms) {
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    matrix[i][j] *= sizes[i][j] == 0 ? 0 : d[j] / d[i];
                }
            }
        }
    }
}
