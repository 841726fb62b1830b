package org.lagfold.numerics.dense;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.HessenbergSimilarDecomposition_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;
import org.lagfold.api.Complex;
import org.lagfold.numerics.Vectors;

/** Dense real matrices as arrays of rows, by way of EJML. No method changes its arguments. */
public final class Dense {
    private Dense() {}

    public static double[][] multiply(double[][] a, double[][] b) {
        return CommonOps_DDRM.mult(new DMatrixRMaj(a), new DMatrixRMaj(b), null).get2DData();
    }

    /** The solution X of {@code A X = B}, or nothing if A is singular to rounding error in any units. */
    public static Optional<double[][]> solve(double[][] a, double[][] b) {
        int n = a.length;
        DMatrixRMaj left = new DMatrixRMaj(a);
        DMatrixRMaj right = new DMatrixRMaj(b);
        double[] rowSizes = CommonOps_DDRM.maxRows(absolute(left), null).data;
        CommonOps_DDRM.divideRows(rowSizes, left);
        CommonOps_DDRM.divideRows(rowSizes, right);
        double[] columnSizes = CommonOps_DDRM.maxCols(absolute(left), null).data;
        CommonOps_DDRM.divideCols(left, columnSizes);
        LUDecompositionAlt_DDRM lu = new LUDecompositionAlt_DDRM();
        LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(lu);
        if (!Vectors.finite(left.data)
                || !solver.setA(left)
                || IntStream.range(0, n).anyMatch(i -> Math.abs(lu.getLU().get(i, i)) < 1e-14)) {
            return Optional.empty();
        }
        DMatrixRMaj x = right.createLike();
        solver.solve(right, x);
        CommonOps_DDRM.divideRows(columnSizes, x);
        return Optional.of(x.get2DData());
    }

    private static DMatrixRMaj absolute(DMatrixRMaj a) {
        DMatrixRMaj copy = a.copy();
        CommonOps_DDRM.abs(copy);
        return copy;
    }

    /**
     * All eigenvalues, by the QR algorithm after balancing, in about 10 n^3 operations. Nothing if an entry is not
     * finite or the iteration fails. Eigenvectors are left to inverse iteration, since EJML's are unreliable.
     */
    public static Optional<List<Complex>> eigenvalues(double[][] a) {
        return eigenvalues(a, matrix -> {
            HessenbergSimilarDecomposition_DDRM reduction = new HessenbergSimilarDecomposition_DDRM(matrix.numRows);
            return reduction.decompose(matrix)
                    ? Hessenberg.eigenvalues(reduction.getH(null).get2DData())
                    : Optional.empty();
        });
    }

    /** The same for an upper Hessenberg matrix. */
    static Optional<List<Complex>> ofHessenberg(double[][] a) {
        return eigenvalues(a, matrix -> Hessenberg.eigenvalues(matrix.get2DData()));
    }

    private static Optional<List<Complex>> eigenvalues(
            double[][] a, Function<DMatrixRMaj, Optional<List<Complex>>> method) {
        int n = a.length;
        if (!Arrays.stream(a).allMatch(Vectors::finite)) {
            return Optional.empty();
        }
        double[] d = balance(a);
        DMatrixRMaj matrix = new DMatrixRMaj(a);
        CommonOps_DDRM.divideRows(d, matrix);
        CommonOps_DDRM.multCols(matrix, d);
        double size = CommonOps_DDRM.elementMaxAbs(matrix);
        if (size == 0) {
            return Optional.of(Collections.nCopies(n, Complex.ZERO));
        }
        CommonOps_DDRM.divide(matrix, size);
        return method.apply(matrix)
                .map(values -> values.stream().map(z -> z.times(size)).toList());
    }

    /**
     * Powers of two d for which each row of {@code a[i][j] d[j] / d[i]} is about as large as its column (Osborne). The
     * diagonal counts in both, so what is small beside it is not magnified.
     */
    public static double[] balance(double[][] a) {
        int n = a.length;
        double[] d = Vectors.ones(n);
        boolean changed = true;
        for (int sweep = 0; changed && sweep < 50; sweep++) {
            changed = false;
            for (int i = 0; i < n; i++) {
                double row = 0;
                double column = 0;
                for (int j = 0; j < n; j++) {
                    row += Math.abs(a[i][j]) * d[j];
                    column += Math.abs(a[j][i]) / d[j];
                }
                row /= d[i];
                column *= d[i];
                if (row > 0 && column > 0 && (row > 4 * column || column > 4 * row)) {
                    d[i] = Math.scalb(d[i], (Math.getExponent(row) - Math.getExponent(column)) / 2);
                    changed = true;
                }
            }
        }
        return d;
    }
}
