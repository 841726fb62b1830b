package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.lagfold.api.continuation.Equations;

/** Compares a Jacobian with central differences. */
final class Jacobians {
    private static final double STEP = 1e-6;

    private Jacobians() {}

    /** Along seeded directions, at points up to a share of the scales away from y. Each row counts by its own size. */
    static void assertMatchDifferences(Equations equations, double[] y, double distance) {
        Random random = new Random(21);
        double[] scales = equations.scales();
        int rows = equations.equations();
        for (int trial = 0; trial < 2; trial++) {
            double[] at = Algebra.vector(y.length, i -> y[i] + distance * scales[i] * random.nextDouble(-1, 1));
            double[] direction = Algebra.vector(y.length, i -> scales[i] * random.nextDouble(-1, 1));
            double[] product = new double[rows];
            double[] sizes = new double[rows];
            double[] g = Algebra.vector(rows, i -> Double.NaN);
            equations.linearize(at, g, (row, column, value) -> {
                product[row] += value * direction[column];
                sizes[row] += Math.abs(value) * scales[column];
            });
            double[] here = residual(equations, at);
            double[] ahead = residual(equations, Algebra.plus(at, STEP, direction));
            double[] behind = residual(equations, Algebra.plus(at, -STEP, direction));
            for (int i = 0; i < rows; i++) {
                assertTrue(Math.abs(here[i] - g[i]) <= 1e-9 * sizes[i], "residual and linearize differ in row " + i);
                assertEquals(
                        (ahead[i] - behind[i]) / (2 * STEP),
                        product[i],
                        1e-6 * sizes[i],
                        "a derivative of row " + i + " of " + rows);
            }
        }
    }

    private static double[] residual(Equations equations, double[] y) {
        double[] g = Algebra.vector(equations.equations(), i -> Double.NaN);
        double[] given = y.clone();
        equations.residual(given, g);
        assertArrayEquals(y, given, "the unknowns were changed");
        return g;
    }
}
