package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.Context;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.mesh.Stencil;

/** The meshes for functions that change sign in each period. */
class AntiperiodicTest {
    private static double wave(double s) {
        return Math.cos(Math.PI * s + 1) + 0.3 * Math.sin(3 * Math.PI * s);
    }

    @ParameterizedTest
    @ValueSource(strings = {"collocation", "pseudospectral"})
    void interpolateAndDifferentiateInAnyPeriod(String discretization) {
        Context context = new BareContext(discretization);
        Mesh mesh = context.chosen(Discretization.class).periodic(context).antiperiodic();
        double[] values = IntStream.range(0, mesh.nodes())
                .mapToDouble(i -> wave(mesh.node(i)))
                .toArray();
        Stencil stencil = mesh.newStencil();
        for (double s : new double[] {-2.3, -1, -0.001, 0, 0.4, 0.999, 1, 1.7, 2.0001}) {
            mesh.locate(s, stencil);
            assertEquals(wave(s), stencil.value(values, 1, 0), 1e-8);
            assertEquals(
                    Math.PI * (0.9 * Math.cos(3 * Math.PI * s) - Math.sin(Math.PI * s + 1)),
                    stencil.slope(values, 1, 0),
                    1e-6);
        }
        assertTrue(mesh.error(values, new double[] {1e-8}) < 1);
        Arrays.fill(values, 1);
        assertTrue(mesh.error(values, new double[] {1e-8}) > 1e4, "a constant jumps where the period ends");
    }
}
