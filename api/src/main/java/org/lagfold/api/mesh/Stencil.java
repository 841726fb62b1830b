package org.lagfold.api.mesh;

/**
 * The rows that interpolate and differentiate at one position, as reusable storage: there, {@code x} is the sum of
 * {@code values[k] * x[nodes[k]]}, and {@code dx/ds} the same sum with {@code slopes}.
 */
public record Stencil(int[] nodes, double[] values, double[] slopes) {
    public Stencil(int width) {
        this(new int[width], new double[width], new double[width]);
    }

    /** One component of a function that has {@code components} values at each node. */
    public double value(double[] function, int components, int component) {
        return apply(values, function, components, component);
    }

    /** The derivative of {@link #value} in s. */
    public double slope(double[] function, int components, int component) {
        return apply(slopes, function, components, component);
    }

    private double apply(double[] row, double[] function, int components, int component) {
        double sum = 0;
        for (int k = 0; k < nodes.length; k++) {
            sum += row[k] * function[nodes[k] * components + component];
        }
        return sum;
    }
}
