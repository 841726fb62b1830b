package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.Equations;

/** Checks a {@link Corrector} on seeded systems whose solution is known, and on some that have none. */
public abstract class CorrectorContract extends PluginContract<Corrector> {
    /** Takes the provider to check. */
    protected CorrectorContract(Corrector provider) {
        super(Corrector.class, provider);
    }

    /** One solver takes a sequence of systems of different sizes and patterns. */
    private void solveMany(double distance, Corrector.Guess guess, double tolerance) {
        Random random = new Random(31);
        Corrector.Solver solver = provider.open(context());
        for (int trial = 0; trial < 100; trial++) {
            Cubic system = Cubic.random(random);
            double[] start = Algebra.vector(
                    system.unknowns(), i -> system.scales()[i] * (1 + random.nextDouble(-distance, distance)));
            double[] given = start.clone();
            Corrector.Correction found = solver.solve(new Corrector.Request(system, given, guess, tolerance))
                    .orElseGet(() -> fail("no convergence from a relative distance of " + distance));
            assertArrayEquals(start, given, "the start was changed");
            assertEquals(0, system.error(found.y()), 10 * tolerance, "the relative error");
            assertEquals(0, system.error(found.y()), 10 * found.error() + 1e-14, "the error is beyond its estimate");
        }
    }

    @Test
    void convergesFromAfarInAnyUnits() {
        solveMany(30, Corrector.Guess.ROUGH, 1e-13);
    }

    @Test
    void meetsTheToleranceFromAPredictor() {
        DoubleStream.of(1e-4, 1e-8, 1e-13).forEach(tolerance -> solveMany(0.1, Corrector.Guess.CLOSE, tolerance));
    }

    @Test
    void acceptsAnExactStart() {
        assertEquals(
                1,
                solve(y -> y - 1, 1, Corrector.Guess.CLOSE)
                        .orElseGet(() -> fail("no solution"))
                        .y()[0]);
    }

    @Test
    void findsNothingWhereThereIsNoSolution() {
        for (Corrector.Guess guess : Corrector.Guess.values()) {
            assertEquals(Optional.empty(), solve(y -> y * y + 1, 0.3, guess), "y^2 + 1 = 0");
            assertEquals(
                    Optional.empty(), solve(y -> 1e-20 * (y * y + 1), 0.3, guess), "a small residual is no solution");
            assertEquals(Optional.empty(), solve(y -> 1, 0, guess), "1 = 0");
            assertEquals(Optional.empty(), solve(Math::log, -1, guess), "an undefined start");
        }
    }

    @Test
    void survivesAStepToWhereTheEquationsAreUndefined() {
        for (Corrector.Guess guess : Corrector.Guess.values()) {
            solve(Math::log, 5, guess).ifPresent(found -> assertEquals(1, found.y()[0], 1e-9, "log y = 0"));
        }
    }

    private Optional<Corrector.Correction> solve(DoubleUnaryOperator g, double start, Corrector.Guess guess) {
        return provider.open(context()).solve(new Corrector.Request(new Scalar(g), new double[] {start}, guess, 1e-10));
    }

    private record Scalar(DoubleUnaryOperator function) implements Equations {
        @Override
        public int equations() {
            return 1;
        }

        @Override
        public double[] scales() {
            return new double[] {1};
        }

        @Override
        public void residual(double[] y, double[] g) {
            g[0] = function.applyAsDouble(y[0]);
        }
    }
}
