package org.lagfold.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DifferencesTest {
    private record Known(String name, DoubleUnaryOperator f, DoubleUnaryOperator slope) {}

    private static final List<Known> FUNCTIONS = List.of(
            new Known("linear", u -> 3 * u + 1, u -> 3),
            new Known("logistic", u -> u * (1 - u), u -> 1 - 2 * u),
            new Known("cubic", u -> u - u * u * u + 2, u -> 1 - 3 * u * u),
            new Known("square", u -> u * u, u -> 2 * u),
            new Known("cosine", Math::cos, u -> -Math.sin(u)),
            new Known("sine and decay", u -> Math.sin(u) - 3 * u, u -> Math.cos(u) - 3),
            new Known("tanh", Math::tanh, u -> Math.pow(Math.cosh(u), -2)),
            new Known("cancelling", u -> Math.exp(u) - 1 + u, u -> Math.exp(u) + 1),
            new Known("shifted", u -> Math.tanh(u - 1) + Math.tanh(1), u -> Math.pow(Math.cosh(u - 1), -2)),
            new Known("bump", u -> u * Math.exp(-u * u) + u, u -> (1 - 2 * u * u) * Math.exp(-u * u) + 1),
            new Known("Ricker", u -> 5 * u * Math.exp(-u) - u, u -> 5 * (1 - u) * Math.exp(-u) - 1),
            new Known("logarithm", u -> Math.log(4 + u), u -> 1 / (4 + u)),
            new Known(
                    "Mackey-Glass",
                    u -> 2 * u / (1 + Math.pow(u, 10)) - u,
                    u -> 2 * (1 - 9 * Math.pow(u, 10)) / Math.pow(1 + Math.pow(u, 10), 2) - 1));

    private static double derivative(DoubleUnaryOperator f, double x) {
        return Differences.derivative(f, x, f.applyAsDouble(x), 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e-6, 1e-3, 0.1, 1, 30, 1e3, 1e6, 1e9})
    void isAccurateInAnyUnits(double unit) {
        Random random = new Random(5);
        for (Known known : FUNCTIONS) {
            for (int trial = 0; trial < 300; trial++) {
                // Zero itself, values that are zero but for rounding, and ordinary ones.
                double size = trial == 0 ? 0 : trial < 100 ? Math.pow(10, -20 * random.nextDouble()) : 3;
                double u = size * (2 * random.nextDouble() - 1);
                double expected = known.slope().applyAsDouble(u);
                double found = derivative(x -> unit * known.f().applyAsDouble(x / unit), u * unit);
                assertEquals(expected, found, 1e-10 * (1 + Math.abs(expected)), known.name() + " at " + u);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-5, 1e-12, 1e-100})
    void shortensTheStepNearTheEdgeOfTheDomain(double x) {
        assertEquals(1, x * derivative(Math::log, x), 1e-10);
        assertEquals(0.5, Math.sqrt(x) * derivative(Math::sqrt, x), 1e-10);
    }

    @Test
    void copesWithEdgesAndKinks() {
        assertEquals(1 / Math.sqrt(1e-4 * (2 - 1e-4)), derivative(Math::asin, 1 - 1e-4), 1e-7);
        assertEquals(2, derivative(x -> 2 * x / (1 + Math.pow(x, 9.65)), 0), 1e-10);
        assertEquals(0, derivative(x -> Math.pow(-x, 2.5), 0), 1e-10);
        assertEquals(1, derivative(Math::abs, 1e-6), 1e-10);
        assertEquals(-1, derivative(x -> (x > 0 ? 1 : 0) - x, 1e-3), 1e-10);
        assertEquals(0, derivative(x -> 7, 3));
        assertEquals(0, derivative(x -> Math.floor(x) + 7, 0.4));
        assertTrue(Double.isNaN(derivative(Math::sqrt, 0)));
        assertTrue(Double.isNaN(derivative(Math::sqrt, -1)));
    }
}
