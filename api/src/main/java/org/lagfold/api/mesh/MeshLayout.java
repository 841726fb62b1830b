package org.lagfold.api.mesh;

import java.util.List;

/**
 * A mesh as it is stored.
 *
 * @param discretization the id of the provider that can restore it
 * @param degree the degree of the polynomials, algebraic or trigonometric
 * @param breakpoints the ends of the intervals, from 0 to 1
 */
public record MeshLayout(String discretization, int degree, List<Double> breakpoints) {
    public MeshLayout {
        breakpoints = List.copyOf(breakpoints);
    }

    /** A copy of the breakpoints. */
    public double[] breakpointArray() {
        return breakpoints.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
