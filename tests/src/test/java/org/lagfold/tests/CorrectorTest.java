package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.Context;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.Equations;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.model.MatrixEntry;

/** Both correctors on seeded systems with a known solution. */
class CorrectorTest {
    /** The equations {@code A (u + u^3) = 0} in {@code u = y / units - 1}, with A sparse and diagonally dominant. */
    private static final class Cubic implements Equations {
        final double[] units;
        final List<MatrixEntry> matrix = new ArrayList<>();
        int linearizations;

        Cubic(Random random, int n) {
            units = random.doubles(n, -20, 20).map(Math::exp).toArray();
            for (int i = 0; i < n; i++) {
                double size = Math.exp(random.nextDouble(-20, 20));
                matrix.add(new MatrixEntry(i, i, 3 * size));
                matrix.add(new MatrixEntry(i, random.nextInt(n), size * random.nextDouble(-2, 2)));
            }
        }

        @Override
        public int unknowns() {
            return units.length;
        }

        @Override
        public int equations() {
            return units.length;
        }

        @Override
        public double[] scales() {
            return units;
        }

        @Override
        public void residual(double[] y, double[] g) {
            Arrays.fill(g, 0);
            for (MatrixEntry a : matrix) {
                double u = y[a.column()] / units[a.column()] - 1;
                g[a.row()] += a.value() * (u + u * u * u);
            }
        }

        @Override
        public void linearize(double[] y, double[] g, MatrixSink jacobian) {
            linearizations++;
            residual(y, g);
            for (MatrixEntry a : matrix) {
                double u = y[a.column()] / units[a.column()] - 1;
                jacobian.add(a.row(), a.column(), a.value() * (1 + 3 * u * u) / units[a.column()]);
            }
        }
    }

    /** Solves one system, checks the solution, and returns how many Jacobians that took. */
    private static int solve(String id, Random random, double distance, Corrector.Guess guess) {
        Context context = new BareContext("collocation");
        Cubic system = new Cubic(random, 1 + random.nextInt(40));
        double[] start = DoubleStream.of(system.units)
                .map(unit -> unit * (1 + random.nextDouble(-distance, distance)))
                .toArray();
        double[] y = context.provider(Corrector.class, id)
                .open(context)
                .solve(new Corrector.Request(system, start, guess, 1e-13))
                .orElseThrow()
                .y();
        IntStream.range(0, y.length).forEach(i -> assertEquals(1, y[i] / system.units[i], 1e-12));
        return system.linearizations;
    }

    @ParameterizedTest
    @ValueSource(strings = {"newton", "broyden"})
    void convergeFromAfarInAnyUnits(String id) {
        Random random = new Random(31);
        for (int trial = 0; trial < 100; trial++) {
            assertTrue(solve(id, random, 30, Corrector.Guess.ROUGH) < 30);
        }
    }

    @Test
    void broydenNeedsOneFactorizationFromAPredictor() {
        Random random = new Random(32);
        for (int trial = 0; trial < 100; trial++) {
            assertEquals(1, solve("broyden", random, 0.1, Corrector.Guess.CLOSE));
        }
    }
}
