package org.lagfold.api.mesh;

/**
 * A space of functions on [0, 1], given by their values at nodes, and a collocation scheme for it. Immutable.
 *
 * <p>Collocation point k goes with node k + 1: a differential equation holds at the point, and an algebraic one at the
 * node. So a segment has one node more than it has points, the first at 0 and the last at 1. A periodic mesh has as
 * many nodes as points, and its last point goes with node 0. Functions with several components are stored node by node.
 */
public interface Mesh {
    int nodes();

    /** The position of a node; they ascend from {@code node(0) = 0}. */
    double node(int i);

    int points();

    /** The position of a collocation point. */
    double point(int k);

    /** The weight of a collocation point in a quadrature rule for [0, 1]. */
    double weight(int k);

    /** The same rule as weights of the nodal values. It is asked for often, so a faster way pays. */
    default double[] nodalWeights() {
        Stencil stencil = newStencil();
        double[] weights = new double[nodes()];
        for (int k = 0; k < points(); k++) {
            locate(point(k), stencil);
            for (int l = 0; l < stencil.nodes().length; l++) {
                weights[stencil.nodes()[l]] += weight(k) * stencil.values()[l];
            }
        }
        return weights;
    }

    /** Storage for {@link #locate}. */
    Stencil newStencil();

    /**
     * Overwrites the stencil with the rows that interpolate and differentiate at s. A periodic mesh takes any s, and a
     * segment also one that rounding has put just outside. If a collocation point lies where two pieces meet, the slope
     * there is that of the piece which it belongs to; this holds for a periodic mesh's point at 1, too.
     */
    void locate(double s, Stencil stencil);

    /**
     * Estimates the largest error of the function with these nodal values.
     *
     * @param tolerances the absolute error allowed in each component
     * @return the error in units of the tolerance, so at most 1 if it is met; it may err on the large side
     */
    double error(double[] values, double[] tolerances);
}
