package org.lagfold.systems.connections;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.mesh.Stencil;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.polynomial.Quadrature;

/**
 * The unstable coordinates of the last history of a segment, which vanish in the target's linear stable subspace. With
 * an invariant pair (Y, R) of the transposed equation and {@code u = x - target}, Hale's bilinear form gives them as
 * {@code u(T)^T M^T Y} plus, for each delay, the integral of {@code u(T + s)^T A^T Y exp(-R (s + tau))} over
 * {@code [-tau, 0]}. The integrals are composite Gauss rules, fixed with the mesh.
 */
final class Projection {
    private static final int POINTS = 6;

    /** A history's value at one position, and the matrix that takes it to its share of the coordinates. */
    private record Tap(double position, double[][] weights) {}

    private final ConnectionUnknowns layout;
    private final Mesh mesh;
    private final double duration;
    private final Quadrature rule = Quadrature.gauss(POINTS);
    private final int panels;

    /**
     * Sizes the rule so that it resolves both factors.
     *
     * @param memory the target's longest delay
     * @param rate the modulus of its largest unstable root
     */
    Projection(ConnectionUnknowns layout, Mesh mesh, double duration, double memory, double rate) {
        this.layout = layout;
        this.mesh = mesh;
        this.duration = duration;
        long nodes = IntStream.range(0, mesh.nodes())
                .filter(i -> (1 - mesh.node(i)) * duration < memory)
                .count();
        panels = 1 + (int) Math.max((double) nodes / POINTS, rate * memory / 2);
    }

    private List<Tap> taps(LinearDde transposed, InvariantPair pair) {
        List<Tap> taps = new ArrayList<>(List.of(new Tap(1, pair.driven(transposed.mass()))));
        for (LinearDde.Term term : transposed.terms()) {
            double[][] driven = pair.driven(term.matrix());
            double width = term.delay() / panels;
            for (int q = 0; width != 0 && q < panels * POINTS; q++) {
                int panel = q / POINTS;
                double age = (panel + rule.points()[q % POINTS]) * width;
                double[][] kernel = Matrices.exponential(pair.generator(), age - term.delay());
                taps.add(new Tap(
                        1 - age / duration,
                        Matrices.times(driven, Matrices.scaled(width * rule.weights()[q % POINTS], kernel))));
            }
        }
        return taps;
    }

    /** Takes the transposed linearization at the target. */
    double[] coordinates(LinearDde transposed, double[] y) {
        double[] coordinates = new double[layout.index()];
        Stencil stencil = mesh.newStencil();
        for (Tap tap : taps(transposed, layout.pair(y, layout.arriving()))) {
            mesh.locate(tap.position, stencil);
            for (int v = 0; v < layout.n(); v++) {
                Vectors.add(coordinates, stencil.value(y, layout.n(), v) - y[layout.target() + v], tap.weights[v]);
            }
        }
        return coordinates;
    }

    /** Adds the derivatives of the coordinates in the nodal values. */
    void differentiate(LinearDde transposed, double[] y, MatrixSink jacobian) {
        Stencil stencil = mesh.newStencil();
        for (Tap tap : taps(transposed, layout.pair(y, layout.arriving()))) {
            mesh.locate(tap.position, stencil);
            for (int v = 0; v < layout.n(); v++) {
                for (int l = 0; l < layout.index(); l++) {
                    for (int j = 0; tap.weights[v][l] != 0 && j < stencil.nodes().length; j++) {
                        jacobian.add(
                                layout.amplitudes() + l,
                                stencil.nodes()[j] * layout.n() + v,
                                tap.weights[v][l] * stencil.values()[j]);
                    }
                }
            }
        }
    }
}
