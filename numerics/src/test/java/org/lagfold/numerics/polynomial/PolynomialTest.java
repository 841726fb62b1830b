package org.lagfold.numerics.polynomial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.mesh.Stencil;
import org.lagfold.numerics.Vectors;

class PolynomialTest {
    private static double moment(Quadrature rule, int power) {
        return Vectors.dot(
                rule.weights(),
                DoubleStream.of(rule.points()).map(x -> Math.pow(x, power)).toArray());
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 6, 12})
    void rulesHaveTheirOrder(int m) {
        assertEquals(1.0 / (2 * m), moment(Quadrature.gauss(m), 2 * m - 1), 1e-14);
        assertEquals(1.0 / (2 * m - 1), moment(Quadrature.radau(m), 2 * m - 2), 1e-14);
        assertEquals(1, Quadrature.radau(m).points()[m - 1]);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 2000})
    void interpolatesAtAndNextToNodes(int degree) {
        double[] nodes = Quadrature.chebyshevPoints(degree);
        LagrangeBasis basis = new LagrangeBasis(nodes);
        double[] values = DoubleStream.of(nodes).map(Math::exp).toArray();
        for (double x : new double[] {0.37, nodes[degree / 2], Math.nextUp(nodes[degree / 2])}) {
            assertEquals(Math.exp(x), Vectors.dot(basis.values(x), values), 1e-13);
            assertEquals(Math.exp(x), Vectors.dot(basis.slopes(x), values), 1e-13 * degree);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6, 9})
    void theErrorEstimateIsAboveTheErrorAndNearIt(int degree) {
        DoubleUnaryOperator f = s -> Math.exp(Math.sin(2 * Math.PI * s));
        PiecewiseMesh mesh =
                new PiecewiseMesh(PiecewiseMesh.uniform(24), Quadrature.gauss(degree), PiecewiseMesh.Ends.JOINED);
        double[] values =
                IntStream.range(0, mesh.nodes()).mapToDouble(mesh::node).map(f).toArray();
        Stencil stencil = mesh.newStencil();
        double error = new Random(3)
                .doubles(5000, -2, 2)
                .map(s -> {
                    mesh.locate(s, stencil);
                    return Math.abs(stencil.value(values, 1, 0) - f.applyAsDouble(s));
                })
                .max()
                .orElseThrow();
        double estimate = mesh.error(values, new double[] {1});
        assertTrue(error < estimate && estimate < 5 * error, error + " estimated as " + estimate);
    }
}
