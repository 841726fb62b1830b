package org.lagfold.numerics.sparse;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lagfold.numerics.Permutations;
import org.lagfold.numerics.Vectors;

/**
 * The LU factors of one square sparse matrix after another.
 *
 * <p>Columns are scaled by the caller's typical sizes and rows to norm 1, so the pivots do not depend on units. The
 * fill-reducing order is kept while the size holds and the fill does not grow; a pattern that drifts, as when delayed
 * arguments move over a mesh, needs no new one. A singular matrix gets a tiny pivot in place of zero, so solving with
 * it is a step of inverse iteration.
 *
 * <p>A large matrix that says its {@link SparseMatrix#inTimeOrder order in time} is solved by {@link Shooting}, at a
 * cost that is linear in its size, and is eliminated only when that fails or more is asked for.
 */
public final class SparseLu {
    private static final double FILL_GROWTH = 1.3;

    /** Pivoting is lax, which keeps the fill low, until the entries of some matrix grow by more than this. */
    private static final double LARGEST_GROWTH = 1e3;

    /** Below this size elimination is as fast as shooting. */
    private static final int SMALLEST_TO_SHOOT = 100;

    /** After each failure in a row, shooting rests for twice as many matrices, up to this number. */
    private static final int LONGEST_REST = 64;

    /** The order of the columns. */
    public enum Order {
        /** For general matrices. */
        MINIMUM_DEGREE,
        /** For matrices that are nearly triangular as they stand. */
        NATURAL
    }

    /**
     * A determinant that cannot overflow.
     *
     * @param exact if not, its size is rough, and its sign may change where a multiple eigenvalue does
     */
    public record Determinant(int sign, double logSize, boolean exact) {
        Determinant times(Determinant other) {
            return new Determinant(sign * other.sign, logSize + other.logSize, exact && other.exact);
        }

        public double over(Determinant other) {
            return sign * other.sign * Math.exp(logSize - other.logSize);
        }
    }

    private final Order ordering;
    private Elimination elimination = new Elimination(0);
    private int[] order = new int[0];
    private @Nullable Marching marching;
    private @Nullable Shooting shooting;
    private int pause;
    private int nextPause = 1;
    private int fillWhenOrdered;
    private Pivoting pivoting = Pivoting.LAX;
    private double[] rowScales = new double[0];
    private double[] columnScales = new double[0];

    public SparseLu(Order ordering) {
        this.ordering = ordering;
    }

    /**
     * Replaces the factors.
     *
     * @param scales a typical size of each unknown; their number is the matrix's size
     * @return false, and leaves the factors unusable, if an entry is not finite
     */
    public boolean factor(SparseMatrix matrix, double[] scales) {
        int size = scales.length;
        columnScales = scales;
        nextPause = shooting == null ? nextPause : 1;
        shooting = null;
        int[] stages = matrix.stages();
        if (stages.length > 0 && (size >= SMALLEST_TO_SHOOT || stages.length == size) && --pause < 0) {
            measureRows(matrix);
            marching = marching == null ? new Marching() : marching;
            if (Vectors.finite(rowScales) && marching.factor(matrix, rowScales, scales)) {
                // So many steps cost about as much as elimination.
                shooting = new Shooting(marching, Math.min(400, 16 + size / 40));
                return true;
            }
            rest();
        }
        SparseMatrix.Compressed compressed = matrix.compress(size);
        equilibrate(compressed);
        if (!Vectors.finite(rowScales)) {
            return false;
        }
        eliminate(compressed);
        return true;
    }

    private void measureRows(SparseMatrix matrix) {
        rowScales = new double[columnScales.length];
        int[] rows = matrix.rows();
        int[] columns = matrix.columns();
        double[] values = matrix.values();
        for (int k = 0; k < matrix.count(); k++) {
            rowScales[rows[k]] += Math.abs(values[k]) * columnScales[columns[k]];
        }
        for (int i = 0; i < rowScales.length; i++) {
            rowScales[i] = rowScales[i] == 0 ? 1 : rowScales[i];
        }
    }

    /** The factors, which shooting has done without so far. */
    private Elimination eliminated() {
        if (shooting != null && marching != null) {
            shooting = null;
            eliminate(marching.whole().compress(columnScales.length));
        }
        return elimination;
    }

    private Elimination afterFailure() {
        if (shooting != null) {
            rest();
        }
        return eliminated();
    }

    private void rest() {
        pause = nextPause;
        nextPause = Math.min(LONGEST_REST, 2 * nextPause);
    }

    private void eliminate(SparseMatrix.Compressed compressed) {
        int size = columnScales.length;
        boolean resized = size != order.length;
        if (resized) {
            elimination = new Elimination(size);
        }
        if (resized || !elimination.factor(compressed, order, pivoting, (int) (FILL_GROWTH * fillWhenOrdered))) {
            order = ordering == Order.NATURAL ? IntStream.range(0, size).toArray() : MinimumDegree.order(compressed);
            factorWhole(compressed);
        }
        while (elimination.growth() > LARGEST_GROWTH && pivoting.stricter().isPresent()) {
            pivoting = pivoting.stricter().orElseThrow();
            factorWhole(compressed);
        }
    }

    private void factorWhole(SparseMatrix.Compressed matrix) {
        elimination.factor(matrix, order, pivoting, Integer.MAX_VALUE);
        fillWhenOrdered = elimination.fill();
    }

    private void equilibrate(SparseMatrix.Compressed matrix) {
        int size = columnScales.length;
        int[] rows = matrix.rows();
        double[] values = matrix.values();
        rowScales = new double[size];
        for (int j = 0; j < size; j++) {
            for (int k = matrix.starts()[j]; k < matrix.starts()[j + 1]; k++) {
                values[k] *= columnScales[j];
                rowScales[rows[k]] += Math.abs(values[k]);
            }
        }
        for (int i = 0; i < size; i++) {
            rowScales[i] = rowScales[i] == 0 ? 1 : rowScales[i];
        }
        for (int k = 0; k < matrix.starts()[size]; k++) {
            values[k] /= rowScales[rows[k]];
        }
    }

    /** The solution of {@code A x = b}. */
    public double[] solve(double[] b) {
        double[] scaled = new double[columnScales.length];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = b[i] / rowScales[i];
        }
        double[] x = (shooting == null || !Vectors.finite(scaled) ? Optional.<double[]>empty() : shooting.solve(scaled))
                .orElseGet(() -> afterFailure().solve(scaled, order));
        for (int i = 0; i < x.length; i++) {
            x[i] *= columnScales[i];
        }
        return x;
    }

    /** The solution of {@code A^T x = b}. */
    double[] solveTransposed(double[] b) {
        double[] x = eliminated().solveTransposed(Vectors.product(b, columnScales), order);
        Arrays.setAll(x, i -> x[i] / rowScales[i]);
        return x;
    }

    /** The largest entry of a residual, each measured against its row of the scaled matrix. */
    public double residualSize(double[] b) {
        return Vectors.scaledMax(b, rowScales);
    }

    /** Whether new factors are cheap, and each solve is not. */
    boolean shoots() {
        return shooting != null;
    }

    /** A determinant that need not be exact, if that saves an elimination. */
    public Determinant roughDeterminant() {
        Optional<Determinant> rough = shooting == null ? Optional.empty() : shooting.determinant();
        if (rough.isEmpty()) {
            afterFailure();
            return determinant();
        }
        return rough.get().times(new Determinant(1, logOfProduct(i -> rowScales[i] / columnScales[i]), true));
    }

    /** Of one positive factor for each row, with few logarithms. */
    private double logOfProduct(IntToDoubleFunction factor) {
        double log = 0;
        double product = 1;
        for (int i = 0; i < rowScales.length; i++) {
            double next = factor.applyAsDouble(i);
            if (product * next > 1e-200 && product * next < 1e200) {
                product *= next;
            } else {
                log += Math.log(product) + Math.log(next);
                product = 1;
            }
        }
        return log + Math.log(product);
    }

    public Determinant determinant() {
        eliminated();
        int sign = 1;
        double logSize = logOfProduct(k -> Math.abs(elimination.pivot(k)) * (rowScales[k] / columnScales[k]));
        int[] permutation = new int[order.length];
        for (int k = 0; k < order.length; k++) {
            sign = elimination.pivot(k) < 0 ? -sign : sign;

            permutation[order[k]] = elimination.pivotRow(k);
        }
        return new Determinant(sign * Permutations.sort(permutation), logSize, true);
    }

    /** The smallest pivot of the scaled matrix. Near rounding error, it shows that the matrix is singular. */
    public double smallestPivot() {
        eliminated();
        return IntStream.range(0, order.length)
                .mapToDouble(k -> Math.abs(elimination.pivot(k)))
                .min()
                .orElse(1);
    }

    /** The number of entries in the factors. */
    int fill() {
        return eliminated().fill();
    }
}
