package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.model.Model;
import org.lagfold.model.text.TextModel;

/** The defining systems' Jacobians against differences, at seeded points off the solution. */
class JacobianTest {
    private static final NamedValues PARAMETERS = new NamedValues(List.of("p", "tau"), 1, 0.7);

    /** Nested state-dependent delays, a mass matrix and an algebraic equation, driven by a known orbit. */
    private static final Model MODEL = TextModel.compile("""
            g = p - x^2 - y^2
            x' = g*x - y
            y' = g*y + x
            d1 = tau + 0.2*sin(x + z)
            d2 = p + 0.3*tanh(y(t-d1)*w(t-tau))
            2*z' + x' = x(t-d2) - 3*z + 0.2*w(t-d1)
            0 = 2*w - sin(z(t - d2(t-d1))) - 0.3*w(t-tau)
            """, PARAMETERS, List.of("w"));

    @ParameterizedTest
    @CsvSource({"equilibria, collocation", "periodic-orbits, collocation", "periodic-orbits, pseudospectral"})
    void agreeWithCentralDifferences(String find, String discretization) {
        Context context = new BareContext(discretization);
        Origin origin = find.equals("equilibria")
                ? new Origin.State(new NamedValues(MODEL.variables(), new double[4]))
                : new Origin.Guess(t -> new double[] {Math.cos(t), Math.sin(t), 0, 0}, 2 * Math.PI);
        List<FreeParameter> free =
                List.of(new FreeParameter("tau", new Range(0, 2)), new FreeParameter("p", new Range(0, 2)));
        Seed seed = (Seed) context.provider(DefiningSystem.class, find)
                .start(new DefiningSystem.Request(MODEL, Optional.empty(), origin, PARAMETERS, free, context))
                .get(0);
        ZeroProblem problem = seed.problem();
        Random random = new Random(21);
        for (int trial = 0; trial < 5; trial++) {
            double[] y = DoubleStream.of(seed.y())
                    .map(x -> x + random.nextDouble(-1e-3, 1e-3))
                    .toArray();
            double[] direction = random.doubles(y.length, -1, 1).toArray();
            double[] product = new double[problem.equations()];
            problem.linearize(
                    y, new double[product.length], (row, column, value) -> product[row] += value * direction[column]);
            double[] ahead = residual(problem, y, 1e-7, direction);
            double[] behind = residual(problem, y, -1e-7, direction);
            for (int i = 0; i < product.length; i++) {
                assertEquals((ahead[i] - behind[i]) / 2e-7, product[i], 1e-5, "row " + i);
            }
        }
    }

    private static double[] residual(ZeroProblem problem, double[] y, double step, double[] direction) {
        double[] g = new double[problem.equations()];
        problem.residual(
                IntStream.range(0, y.length)
                        .mapToDouble(i -> y[i] + step * direction[i])
                        .toArray(),
                g);
        return g;
    }
}
