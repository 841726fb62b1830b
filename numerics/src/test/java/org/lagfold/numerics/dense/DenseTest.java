package org.lagfold.numerics.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lagfold.api.Complex;
import org.lagfold.numerics.Vectors;

class DenseTest {
    @Test
    void findsTheEigenvaluesOfABadlyScaledMatrix() {
        double[][] a = {{0, 1e12, 0}, {0, 0, 1e-20}, {8e8, 0, 0}};
        List<Complex> values = Dense.eigenvalues(a).orElseThrow();
        for (int k = 0; k < 3; k++) {
            Complex cubeRoot = new Complex(Math.log(2), 2 * Math.PI * k / 3).exp();
            assertTrue(values.stream().anyMatch(z -> z.minus(cubeRoot).abs() < 1e-13), values::toString);
        }
    }

    @Test
    void saysWhenThereIsNoAnswer() {
        assertTrue(Dense.eigenvalues(new double[][] {{Double.NaN}}).isEmpty());
        assertTrue(Dense.solve(new double[][] {{1, 1e9}, {2, 2e9}}, new double[2][1])
                .isEmpty());
        assertTrue(Dense.solve(new double[][] {{0, 0}, {1, 1}}, new double[2][1])
                .isEmpty());
    }

    /** EJML reduces a matrix in place, and its solvers keep work arrays. */
    @Test
    void changesNoArgumentAndSharesNothingBetweenThreads() {
        Supplier<double[][]> matrix = () -> new double[][] {{2, 1, 1}, {1, 2, 1}, {1, 1, 2}};
        double[][] a = matrix.get();
        IntStream.range(0, 500).parallel().forEach(k -> {
            double[][] identity = Dense.solve(a, a).orElseThrow();
            assertArrayEquals(a[1], Dense.multiply(a, identity)[1], 1e-14);
            double[] eigenvalues = Dense.eigenvalues(a).orElseThrow().stream()
                    .mapToDouble(Complex::re)
                    .sorted()
                    .toArray();
            assertArrayEquals(new double[] {1, 1, 4}, eigenvalues, 1e-14);
        });
        assertArrayEquals(matrix.get(), a);
    }

    @Test
    void solvesInAnyUnits() {
        double[][] x = Dense.solve(new double[][] {{1e-20, 2}, {3e-10, 4e10}}, new double[][] {{3}, {7e10}})
                .orElseThrow();
        assertEquals(1e20, x[0][0], 1e6);
        assertEquals(1, x[1][0], 1e-14);
    }

    @Test
    void differentiatesALogDeterminant() {
        // The determinant of z I minus a cyclic shift is z^n - 1.
        int n = 7;
        Complex z = new Complex(0.3, 0.8);
        MatrixJet a = new MatrixJet(n);
        Complex power = Complex.ONE;
        for (int i = 0; i < n; i++) {
            a.add(i, i, 1, z, Complex.ONE);
            a.add(i, (i + 1) % n, -1, Complex.ONE, Complex.ZERO);
            power = power.times(z);
        }
        LogDeterminant log = a.logDeterminant();
        Complex determinant = power.minus(Complex.ONE);
        assertEquals(0, log.value().exp().minus(determinant).abs(), 1e-14);
        assertEquals(
                0,
                log.derivative().minus(power.times(n).over(z).over(determinant)).abs(),
                1e-13);
    }

    @Test
    void findsAComplexNullVector() {
        ComplexMatrix a = new ComplexMatrix(2);
        a.add(0, 0, 1, new Complex(0, 2));
        a.add(0, 1, -1, Complex.ONE);
        a.add(1, 0, 4, Complex.ONE);
        a.add(1, 1, 1, new Complex(0, 2));
        Complex[] q = new ComplexLu(a).nullVector();
        assertEquals(0, q[1].over(q[0]).minus(new Complex(0, 2)).abs(), 1e-14);
    }

    @Test
    void arnoldiFindsASecondCopyOnceTheFirstIsLocked() {
        double[] diagonal = IntStream.range(0, 200)
                .mapToDouble(i -> i < 2 ? 3 : 1.0 / (i * i))
                .toArray();
        UnaryOperator<double[]> operator = x -> IntStream.range(0, x.length)
                .mapToDouble(i -> diagonal[i] * x[i])
                .toArray();
        List<double[]> locked = new ArrayList<>();
        for (double expected : new double[] {3, 3, 0.25}) {
            Arnoldi arnoldi = new Arnoldi(operator, Vectors.generic(200, locked.size()), locked);
            arnoldi.extendTo(15);
            Arnoldi.Ritz largest = arnoldi.pair(arnoldi.values().orElseThrow().get(0));
            assertEquals(expected, largest.value().re(), 1e-13);
            assertTrue(largest.residual() < 1e-12);
            assertTrue(Arnoldi.lock(arnoldi.vectors(largest).get(0), locked));
        }
    }
}
