package org.lagfold.simulation.flow;

/** The polynomial through five equally spaced vectors. It stands for what one step can see of a function. */
final class Quartic {
    static final int DEGREE = 4;

    private Quartic() {}

    /** A component at s, which is 0 at the first node and 1 at the last. */
    static double value(double[][] nodes, int i, double s) {
        double u = DEGREE * s;
        double left = u * (u - 1);
        double right = (u - 3) * (u - 4);
        return (u - 2) * right * ((u - 1) * nodes[0][i] - 4 * u * nodes[1][i]) / 24
                + left * right * nodes[2][i] / 4
                + left * (u - 2) * ((u - 3) * nodes[4][i] - 4 * (u - 4) * nodes[3][i]) / 24;
    }
}
