package org.example.plugin.radau;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The polynomials on the interval [0, 1], which all meshes of a branch share.
 *
 * @param nodes 0, and then the Radau points
 * @param leading the highest coefficient of each node's Lagrange polynomial
 * @param ripple the largest value of the monic polynomial that vanishes at the nodes
 */
record Scheme(Rule radau, Rule gauss, double[] nodes, double[] leading, double ripple, boolean fixedSize) {
    static Scheme of(int degree, boolean fixedSize) {
        Rule radau = Rule.radau(degree);
        double[] nodes = DoubleStream.concat(DoubleStream.of(0), DoubleStream.of(radau.points()))
                .toArray();
        double[] leading = DoubleStream.of(nodes)
                .map(own -> 1
                        / DoubleStream.of(nodes)
                                .filter(other -> other != own)
                                .reduce(1, (product, other) -> product * (own - other)))
                .toArray();
        double ripple = IntStream.range(0, 200)
                .mapToDouble(k ->
                        Math.abs(DoubleStream.of(nodes).reduce(1, (product, node) -> product * (k / 200.0 - node))))
                .max()
                .orElseThrow();
        return new Scheme(radau, Rule.gauss(degree), nodes, leading, ripple, fixedSize);
    }

    int degree() {
        return nodes.length - 1;
    }

    /** Overwrites the arrays with the Lagrange polynomials and their slopes. The product rule needs no division. */
    void evaluate(double u, double[] values, double[] slopes) {
        for (int j = 0; j < nodes.length; j++) {
            double value = leading[j];
            double slope = 0;
            for (int k = 0; k < nodes.length; k++) {
                if (k != j) {
                    slope = slope * (u - nodes[k]) + value;
                    value *= u - nodes[k];
                }
            }
            values[j] = value;
            slopes[j] = slope;
        }
    }
}
