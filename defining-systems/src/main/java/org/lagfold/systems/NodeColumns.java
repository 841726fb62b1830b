package org.lagfold.systems;

import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.mesh.Stencil;

/** The columns of a Jacobian that belong to a profile, which has {@code n} unknowns at each node. */
public record NodeColumns(int n) {
    /** Adds the derivative of {@code factor} times a variable's sum with these weights over a stencil's nodes. */
    public void spread(MatrixSink jacobian, int row, int variable, double factor, double[] weights, Stencil stencil) {
        for (int l = 0; l < weights.length; l++) {
            if (weights[l] != 0) {
                jacobian.add(row, stencil.nodes()[l] * n + variable, factor * weights[l]);
            }
        }
    }
}
