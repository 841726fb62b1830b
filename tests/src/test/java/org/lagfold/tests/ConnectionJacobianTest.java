package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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
import org.lagfold.numerics.Vectors;

/** The Jacobian of a connection's equations against differences, at seeded points off the solution. */
class ConnectionJacobianTest {
    private static final NamedValues PARAMETERS = new NamedValues(List.of("c", "tau"), -0.35, 0.7);

    /** Nagumo's front drives three unstable roots, a state-dependent delay, a mass matrix and an algebraic equation. */
    private static final Model MODEL = TextModel.compile("""
            u' = v
            v' = -c*v - u*(1 - u)*(u - 0.25) + 0.1*w(t-tau)
            2*e' + 0.1*u' = 3.2*e - (4 + u)*e(t - 1 - 0.2*tau*sin(u + e)) + 0.1*v(t-tau)
            0 = w - e - 0.3*w(t-tau)
            """, PARAMETERS, List.of("w"));

    @ParameterizedTest
    @ValueSource(strings = {"collocation", "pseudospectral"})
    void agreesWithCentralDifferences(String discretization) {
        Context context = new BareContext(discretization);
        Origin guess = new Origin.Guess(
                t -> {
                    double u = 1 / (1 + Math.exp((8 - t) / Math.sqrt(2)));
                    return new double[] {u, u * (1 - u) / Math.sqrt(2), 0, 0};
                },
                16);
        List<FreeParameter> free =
                List.of(new FreeParameter("c", new Range(-1, 1)), new FreeParameter("tau", new Range(0, 2)));
        Seed seed = (Seed) context.provider(DefiningSystem.class, "connection")
                .start(new DefiningSystem.Request(MODEL, Optional.empty(), guess, PARAMETERS, free, context))
                .get(0);
        ZeroProblem problem = seed.problem();
        assertEquals(3, problem.spectrum(seed.y(), Optional.empty()).unstable().orElseThrow());
        Random random = new Random(5);
        for (int trial = 0; trial < 3; trial++) {
            double[] y = DoubleStream.of(seed.y())
                    .map(x -> x + random.nextDouble(-1e-2, 1e-2))
                    .toArray();
            double[] direction = random.doubles(y.length, -1, 1).toArray();
            double[] product = new double[problem.equations()];
            problem.linearize(
                    y, new double[product.length], (row, column, value) -> product[row] += value * direction[column]);
            double[] ahead = new double[product.length];
            double[] behind = new double[product.length];
            problem.residual(Vectors.plus(y, 1e-7, direction), ahead);
            problem.residual(Vectors.plus(y, -1e-7, direction), behind);
            for (int i = 0; i < product.length; i++) {
                assertEquals((ahead[i] - behind[i]) / 2e-7, product[i], 1e-6 * (1 + Math.abs(product[i])), "row " + i);
            }
        }
    }
}
