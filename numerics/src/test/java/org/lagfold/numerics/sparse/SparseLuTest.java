package org.lagfold.numerics.sparse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lagfold.numerics.Vectors;

class SparseLuTest {
    private static double[] ones(int n) {
        return DoubleStream.generate(() -> 1).limit(n).toArray();
    }

    /** Random entries on top of a random permutation, so that the diagonal is often zero. */
    private static DMatrixRMaj random(Random random, int n) {
        DMatrixRMaj a = new DMatrixRMaj(n, n);
        List<Integer> permutation =
                new ArrayList<>(IntStream.range(0, n).boxed().toList());
        Collections.shuffle(permutation, random);
        for (int i = 0; i < n; i++) {
            a.add(i, permutation.get(i), 3 + random.nextDouble());
            for (int k = random.nextInt(5); k > 0; k--) {
                a.add(i, random.nextInt(n), random.nextDouble(-1, 1));
            }
        }
        return a;
    }

    /** Adds every entry in two halves, as assembly does. */
    private static SparseMatrix sparse(DMatrixRMaj a) {
        SparseMatrix matrix = new SparseMatrix();
        for (int k = 0; k < 2 * a.getNumElements(); k++) {
            int entry = k % a.getNumElements();
            if (a.get(entry) != 0) {
                matrix.add(entry / a.numCols, entry % a.numCols, a.get(entry) / 2);
            }
        }
        return matrix;
    }

    @ParameterizedTest
    @EnumSource(SparseLu.Order.class)
    void solvesRandomSystemsAndAgreesWithTheDenseDeterminant(SparseLu.Order order) {
        Random random = new Random(1);
        SparseLu lu = new SparseLu(order);
        for (int trial = 0; trial < 300; trial++) {
            // Sizes repeat, so an order is reused for another pattern.
            int n = 1 + 7 * (trial / 20);
            DMatrixRMaj a = random(random, n);
            double[] x = Vectors.generic(n, trial);
            double[] b = new double[n];
            sparse(a).multiplyAdd(1, x, b);
            assertTrue(lu.factor(sparse(a), random.doubles(n, 0.5, 2).toArray()));
            assertArrayEquals(x, lu.solve(b), 1e-11);
            Arrays.fill(b, 0);
            sparse(CommonOps_DDRM.transpose(a, null)).multiplyAdd(1, x, b);
            assertArrayEquals(x, lu.solveTransposed(b), 1e-11);
            double determinant = CommonOps_DDRM.det(a);
            assertEquals(Math.signum(determinant), lu.determinant().sign());
            assertEquals(Math.log(Math.abs(determinant)), lu.determinant().logSize(), 1e-10);
        }
    }

    @Test
    void isAsAccurateInAnyUnits() {
        Random random = new Random(2);
        int n = 60;
        DMatrixRMaj a = random(random, n);
        double[] units = random.doubles(n, -30, 30).map(Math::exp).toArray();
        CommonOps_DDRM.divideCols(a, units);
        CommonOps_DDRM.multRows(random.doubles(n, -30, 30).map(Math::exp).toArray(), a);
        double[] b = new double[n];
        sparse(a).multiplyAdd(1, units, b);
        SparseLu lu = new SparseLu(SparseLu.Order.MINIMUM_DEGREE);
        assertTrue(lu.factor(sparse(a), units));
        assertEquals(0, Vectors.scaledMax(Vectors.plus(lu.solve(b), -1, units), units), 1e-12);
    }

    @Test
    void keepsTheFillOfAPeriodicDelayPatternNearlyLinear() {
        int n = 20_000;
        SparseMatrix matrix = new SparseMatrix();
        for (int i = 0; i < n; i++) {
            matrix.add(i, i, 1);
            matrix.add(i, (i + n - 1) % n, -0.9);
            matrix.add(i, (i + n - 6181) % n, 0.05);
            matrix.add(i, n, 1e-3);
            matrix.add(n, i, 1e-3);
        }
        SparseLu lu = new SparseLu(SparseLu.Order.MINIMUM_DEGREE);
        assertTrue(lu.factor(matrix, ones(n + 1)));
        // The graph is a torus, for which nested dissection leaves about 31/4 n log2(n) entries.
        assertTrue(lu.fill() < 31.0 / 4 * n * Math.log(n) / Math.log(2), () -> "fill " + lu.fill());
    }

    @Test
    void staysStableOnAPeriodicProblemWithGrowingAndDecayingModes() {
        // Multiple shooting for x' = (-x/6 + y, x - y/6): partial pivoting in the natural order grows like exp(5t/6).
        int steps = 1000;
        double[][] flow = {{Math.cosh(0.3), Math.sinh(0.3)}, {Math.sinh(0.3), Math.cosh(0.3)}};
        SparseMatrix matrix = new SparseMatrix();
        for (int i = 0; i < 2 * steps; i++) {
            matrix.add(i, i, 1);
            for (int c = 0; c < 2; c++) {
                matrix.add(i, (i - i % 2 + c + 2 * steps - 2) % (2 * steps), -Math.exp(-0.05) * flow[i % 2][c]);
            }
        }
        double[] x = Vectors.generic(2 * steps, 4);
        double[] b = new double[x.length];
        matrix.multiplyAdd(1, x, b);
        SparseLu lu = new SparseLu(SparseLu.Order.MINIMUM_DEGREE);
        assertTrue(lu.factor(matrix, ones(x.length)));
        assertArrayEquals(x, lu.solve(b), 1e-11);
    }

    @Test
    void aDenseBorderRowDoesNotFillTheFactors() {
        // Second differences on a circle, with their mean fixed. The pivots shrink while the border's entries add up.
        int n = 50_000;
        SparseMatrix matrix = new SparseMatrix();
        for (int i = 0; i < n; i++) {
            matrix.add(i, i, 2);
            matrix.add(i, (i + 1) % n, -1);
            matrix.add(i, (i + n - 1) % n, -1);
            matrix.add(i, n, 1.0 / n);
            matrix.add(n, i, 1);
        }
        SparseLu lu = new SparseLu(SparseLu.Order.MINIMUM_DEGREE);
        assertTrue(lu.factor(matrix, ones(n + 1)));
        // Eliminating a vertex of a circle leaves a circle: two neighbours and the border, in L and in U, and a pivot.
        assertTrue(lu.fill() <= 7 * (n + 1) + 24 * 24, () -> "fill " + lu.fill());
        double[] b = new double[n + 1];
        matrix.multiplyAdd(1, Vectors.generic(n + 1, 5), b);
        matrix.multiplyAdd(-1, lu.solve(b), b);
        // The border's row is updated n times.
        assertEquals(0, lu.residualSize(b), 10 * n * Math.ulp(1.0));
    }

    @Test
    void aDenseRowIsThePivotWhereTheRestIsNearlySingular() {
        int n = 400;
        for (double small = 1; small > 1e-17; small /= 10) {
            SparseMatrix matrix = new SparseMatrix();
            for (int i = 0; i < n; i++) {
                matrix.add(i, i, i == 7 ? small : 1);
                matrix.add(i, n, 1);
                matrix.add(n, i, 1);
            }
            double[] x = Vectors.generic(n + 1, 6);
            double[] b = new double[n + 1];
            matrix.multiplyAdd(1, x, b);
            SparseLu lu = new SparseLu(SparseLu.Order.MINIMUM_DEGREE);
            assertTrue(lu.factor(matrix, ones(n + 1)));
            assertArrayEquals(x, lu.solve(b), 1e-10, "diagonal entry " + small);
        }
    }

    @Test
    void aSingularMatrixGivesItsNullVector() {
        SparseLu lu = new SparseLu(SparseLu.Order.MINIMUM_DEGREE);
        assertTrue(lu.factor(sparse(new DMatrixRMaj(new double[][] {{1, 2}, {2, 4}})), ones(2)));
        double[] x = lu.solve(new double[] {1, 0});
        assertEquals(-2, x[0] / x[1], 1e-14);
    }

    @Test
    void refusesEntriesThatAreNotFinite() {
        assertFalse(new SparseLu(SparseLu.Order.NATURAL)
                .factor(sparse(new DMatrixRMaj(new double[][] {{Double.NaN}})), ones(1)));
    }
}
