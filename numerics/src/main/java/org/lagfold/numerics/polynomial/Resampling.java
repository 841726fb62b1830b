package org.lagfold.numerics.polynomial;

import java.util.function.DoubleUnaryOperator;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.mesh.Stencil;

/** Moves functions between meshes. */
public final class Resampling {
    private Resampling() {}

    /**
     * The nodal values, on one mesh, of a function on another.
     *
     * @param values starts with the function, with n components at each node of {@code from}
     * @param position where on {@code from} a position on {@code to} lies
     */
    public static double[] onto(Mesh to, Mesh from, double[] values, int n, DoubleUnaryOperator position) {
        Stencil stencil = from.newStencil();
        double[] result = new double[to.nodes() * n];
        for (int i = 0; i < to.nodes(); i++) {
            from.locate(position.applyAsDouble(to.node(i)), stencil);
            for (int c = 0; c < n; c++) {
                result[i * n + c] = stencil.value(values, n, c);
            }
        }
        return result;
    }

    /** The nodal values of a function's derivative. */
    public static double[] derivative(Mesh mesh, double[] values, int n) {
        Stencil stencil = mesh.newStencil();
        double[] result = new double[mesh.nodes() * n];
        for (int i = 0; i < mesh.nodes(); i++) {
            mesh.locate(mesh.node(i), stencil);
            for (int c = 0; c < n; c++) {
                result[i * n + c] = stencil.slope(values, n, c);
            }
        }
        return result;
    }
}
