package org.lagfold.simulation.roots;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.Complex;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.Dense;

/** The contour's counts against closed forms and the QR algorithm. */
class GrowingRootsTest {
    /** Each row holds the columns of all slots. The first variables have derivatives, and the others are algebraic. */
    private static GrowingRoots of(double[][] rows, int differential, double... delays) {
        List<MatrixEntry> mass = IntStream.range(0, differential)
                .mapToObj(i -> new MatrixEntry(i, i, 1))
                .toList();
        Linearization equation = new Linearization(rows.length, delays.length, mass);
        equation.begin(delays, Vectors.ones(rows.length));
        for (int i = 0; i < rows.length; i++) {
            for (int column = 0; column < rows[i].length; column++) {
                equation.add(column, rows[i][column]);
            }
            equation.endRow(i);
        }
        return new GrowingRoots(equation);
    }

    @Test
    void agreesWithTheEigenvaluesOfRandomStiffMatrices() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 500; trial++) {
            int n = random.nextInt(1, 9);
            double[][] a = new double[n][n];
            for (int i = 0; i < n; i++) {
                double rate = Math.pow(10, random.nextDouble(0, 6));
                for (int j = 0; j < n; j++) {
                    a[i][j] = rate * (random.nextGaussian() - (i == j ? 1.5 : 0));
                }
            }
            Optional<Complex> exact = Dense.eigenvalues(a).orElseThrow().stream()
                    .filter(z -> z.re() > 0 && z.abs() > 1)
                    .max(Comparator.comparingDouble(Complex::abs));
            Optional<GrowingRoots.Mode> found = of(a, n, 0).outermost(1, 1e-9, 0);
            assertEquals(exact.isPresent(), found.isPresent(), "trial " + trial);
            exact.ifPresent(z -> assertEquals(1.15, found.orElseThrow().modulus() / z.abs(), 0.151));
        }
    }

    /** The equation {@code x' = -g x(t - tau)} turns unstable at {@code g tau = pi/2}, also through a constraint. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e-3, 1})
    void findsTheHopfPointOfADelayedLoop(double tau) {
        for (double share : new double[] {0.9999, 1.0001}) {
            double g = share * Math.PI / 2 / tau;
            assertEquals(share > 1, of(new double[][] {{0, -g}}, 1, 0, tau).exist(0.1, 1e-9));
            double[][] constrained = {{0, -1e-7, 0, 0}, {0, -1, 1e7 * g, 0}};
            assertEquals(share > 1, of(constrained, 1, 0, tau).exist(0.1, 1e-9));
        }
    }

    @Test
    void aVeryLongDelayIsUnstableIfItsGainExceedsOne() {
        assertFalse(of(new double[][] {{-1e8, -0.99e8}}, 1, 0, 1).exist(1, 1e-3));
        GrowingRoots.Mode mode =
                of(new double[][] {{-1e8, -2e8}}, 1, 0, 1).outermost(1, 1e-3, 2).orElseThrow();
        assertEquals(1.1, mode.modulus() / (Math.sqrt(3) * 1e8), 0.21);
    }

    /** A ring of foci {@code growth +- 100i} with diffusion, listed field by field. Only the uniform mode can grow. */
    @ParameterizedTest
    @ValueSource(doubles = {-0.01, 0.01})
    void findsOneWeakModeAmongManyStiffOnes(double growth) {
        int cells = 200;
        double[][] a = new double[2 * cells][2 * cells];
        for (int i = 0; i < 2 * cells; i++) {
            int field = i - i % cells;
            a[i][i] = growth - 2e6;
            a[i][field + (i + 1) % cells] = 1e6;
            a[i][field + (i + cells - 1) % cells] = 1e6;
            a[i][(i + cells) % (2 * cells)] = field == 0 ? -1000 : 10;
        }
        GrowingRoots roots = of(a, 2 * cells, 0);
        assertEquals(growth > 0, roots.exist(1, 1e-4));
        assertTrue(roots.work() < 200, () -> roots.work() + " determinants");
    }
}
