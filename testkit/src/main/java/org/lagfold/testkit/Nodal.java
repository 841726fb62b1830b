package org.lagfold.testkit;

import java.util.function.DoubleUnaryOperator;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.mesh.Stencil;

/** A scalar function on a mesh. */
record Nodal(Mesh mesh, double[] values) {
    private static final int SAMPLES = 1999;

    static Nodal of(Mesh mesh, DoubleUnaryOperator x) {
        return new Nodal(mesh, Algebra.vector(mesh.nodes(), i -> x.applyAsDouble(mesh.node(i))));
    }

    /**
     * Collocates {@code x' = a x + b x(s - lag) + forcing}, as the defining systems do.
     *
     * @param first on a segment, the value at 0
     */
    static Nodal solve(Mesh mesh, double a, double b, double lag, DoubleUnaryOperator forcing, double first) {
        int n = mesh.nodes();
        double[][] matrix = new double[n][n];
        double[] right = new double[n];
        Stencil at = mesh.newStencil();
        for (int k = 0; k < mesh.points(); k++) {
            mesh.locate(mesh.point(k), at);
            for (int j = 0; j < at.nodes().length; j++) {
                matrix[k][at.nodes()[j]] += at.slopes()[j] - a * at.values()[j];
            }
            mesh.locate(mesh.point(k) - lag, at);
            for (int j = 0; j < at.nodes().length; j++) {
                matrix[k][at.nodes()[j]] -= b * at.values()[j];
            }
            right[k] = forcing.applyAsDouble(mesh.point(k));
        }
        if (n > mesh.points()) {
            matrix[n - 1][0] = 1;
            right[n - 1] = first;
        }
        return new Nodal(mesh, Algebra.solve(matrix, right));
    }

    /** The collocation solution of an equation that x solves; it has a delay unless the mesh is a segment. */
    static Nodal collocated(Mesh mesh, DoubleUnaryOperator x) {
        double lag = mesh.nodes() > mesh.points() ? 0 : 1.37;
        return solve(
                mesh,
                -3,
                1,
                lag,
                s -> derivative(x, s) + 3 * x.applyAsDouble(s) - x.applyAsDouble(s - lag),
                x.applyAsDouble(0));
    }

    /** By differences of order six. */
    static double derivative(DoubleUnaryOperator x, double s) {
        double h = 0x1p-12;
        DoubleUnaryOperator rise = k -> x.applyAsDouble(s + k * h) - x.applyAsDouble(s - k * h);
        return (45 * rise.applyAsDouble(1) - 9 * rise.applyAsDouble(2) + rise.applyAsDouble(3)) / (60 * h);
    }

    private Stencil at(double s) {
        Stencil stencil = mesh.newStencil();
        mesh.locate(s, stencil);
        return stencil;
    }

    double value(double s) {
        return at(s).value(values, 1, 0);
    }

    double slope(double s) {
        return at(s).slope(values, 1, 0);
    }

    /** The largest distance from x on [0, 1]. */
    double error(DoubleUnaryOperator x) {
        return Algebra.largest(SAMPLES + 1, k -> value((double) k / SAMPLES) - x.applyAsDouble((double) k / SAMPLES));
    }

    /** What the mesh takes that distance to be. */
    double estimate() {
        return mesh.error(values, new double[] {1});
    }
}
