package org.lagfold.numerics.sparse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lagfold.api.Complex;
import org.lagfold.numerics.Vectors;

/** Periodic solutions of {@code x_i' = a x_i + b x_(i-1)(t - 1/3) + c x_(i-1)} on a ring, by the implicit Euler method. */
class ShootingTest {
    private static final int STEPS = 600;

    private static SparseMatrix ring(int n, double a, double b, double c) {
        SparseMatrix matrix = new SparseMatrix();
        matrix.inTimeOrder(IntStream.range(0, STEPS * n).map(i -> i / n).toArray());
        for (int k = 0; k < STEPS; k++) {
            for (int i = 0; i < n; i++) {
                int neighbour = (i + n - 1) % n;
                matrix.add(k * n + i, k * n + i, 1 - a / STEPS);
                matrix.add(k * n + i, Math.floorMod(k - 1, STEPS) * n + i, -1);
                matrix.add(k * n + i, Math.floorMod(k - STEPS / 3, STEPS) * n + neighbour, -b / STEPS);
                matrix.add(k * n + i, k * n + neighbour, -c / STEPS);
            }
        }
        return matrix;
    }

    /** The matrix is circulant in time and on the ring, so its eigenvalues are known. */
    private static SparseLu.Determinant determinant(int n, double a, double b, double c) {
        double log = 0;
        double angle = 0;
        for (int k = 0; k < STEPS; k++) {
            for (int i = 0; i < n; i++) {
                Complex turn = new Complex(0, 2 * Math.PI * i / n).exp();
                Complex value = new Complex(1 - a / STEPS, 0)
                        .minus(new Complex(0, 2 * Math.PI * k / STEPS).exp())
                        .minus(new Complex(0, 2 * Math.PI * k / 3)
                                .exp()
                                .times(turn)
                                .times(b / STEPS))
                        .minus(turn.times(c / STEPS));
                log += Math.log(value.abs());
                angle += value.arg();
            }
        }
        return new SparseLu.Determinant((int) Math.round(Math.cos(angle)), log, true);
    }

    @ParameterizedTest
    @CsvSource({
        "1, -1, 0.5, 0, true",
        "1, -1, 1.001, 0, true",
        "1, -1, 0.999, 0, true",
        "3, 2, -4, 1, true",
        "40, -1, 0.3, 0.2, true",
        // Marching magnifies rounding errors by exp(60).
        "1, 60, 1, 0, false"
    })
    void agreesWithTheClosedForm(int n, double a, double b, double c, boolean shoots) {
        SparseMatrix matrix = ring(n, a, b, c);
        double[] x = Vectors.generic(STEPS * n, 1);
        double[] right = new double[x.length];
        matrix.multiplyAdd(1, x, right);
        double[] scales = new double[x.length];
        Arrays.fill(scales, 3);
        SparseLu lu = new SparseLu(SparseLu.Order.MINIMUM_DEGREE);
        lu.factor(matrix, scales);
        assertArrayEquals(x, lu.solve(right), 1e-8);
        assertEquals(shoots, lu.shoots());
        SparseLu.Determinant exact = determinant(n, a, b, c);
        assertEquals(exact.sign(), lu.roughDeterminant().sign());
        if (n < 10) {
            assertEquals(1, lu.determinant().over(exact), 1e-8);
        }
    }
}
