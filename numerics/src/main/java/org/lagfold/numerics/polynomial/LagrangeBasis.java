package org.lagfold.numerics.polynomial;

/**
 * The Lagrange polynomials of distinct nodes, in barycentric form. Evaluation takes O(n) operations, and is stable at
 * and near the nodes because the nearest node's factor is multiplied out.
 */
public final class LagrangeBasis {
    /** Products of so few factors cannot overflow. */
    private static final int FEW = 20;

    private final double[] nodes;
    private final double[] weights;
    private final double quarterSpan;
    private final double perQuarter;

    /** Takes at least two ascending nodes. */
    public LagrangeBasis(double... nodes) {
        this.nodes = nodes.clone();
        quarterSpan = (nodes[nodes.length - 1] - nodes[0]) / 4;
        perQuarter = 1 / quarterSpan;
        weights = new double[nodes.length];
        for (int j = 0; j < nodes.length; j++) {
            // The exponent is kept apart, since partial products overflow at high degree.
            double product = 1;
            int exponent = 0;
            for (int k = 0; k < nodes.length; k++) {
                product *= k == j ? 1 : (nodes[j] - nodes[k]) / quarterSpan;
                exponent += Math.getExponent(product);
                product = Math.scalb(product, -Math.getExponent(product));
            }
            weights[j] = Math.scalb(1 / product, -exponent);
        }
    }

    public int degree() {
        return nodes.length - 1;
    }

    public double node(int j) {
        return nodes[j];
    }

    /** The coefficient of the highest power in the j-th polynomial. */
    public double leadingCoefficient(int j) {
        return weights[j] / Math.pow(quarterSpan, degree());
    }

    /** Overwrites the arrays with each polynomial's value and derivative at x. */
    public void evaluate(double x, double[] values, double[] slopes) {
        if (nodes.length <= FEW) {
            multiplyOut(x, values, slopes);
            return;
        }
        int nearest = 0;
        while (nearest < degree() && x - nodes[nearest] > nodes[nearest + 1] - x) {
            nearest++;
        }
        double sum = 0;
        double slopeSum = 0;
        for (int j = 0; j < nodes.length; j++) {
            if (j == nearest) {
                values[j] = weights[j];
                slopes[j] = 0;
            } else {
                double inverse = 1 / (x - nodes[j]);
                values[j] = weights[j] * (x - nodes[nearest]) * inverse;
                slopes[j] = weights[j] * (nodes[nearest] - nodes[j]) * inverse * inverse;
            }
            sum += values[j];
            slopeSum += slopes[j];
        }
        normalize(values, slopes, sum, slopeSum);
    }

    /** Divides by the sum, so that a constant is interpolated exactly. */
    private void normalize(double[] values, double[] slopes, double sum, double slopeSum) {
        double normal = 1 / sum;
        for (int j = 0; j < nodes.length; j++) {
            values[j] *= normal;
            slopes[j] = (slopes[j] - values[j] * slopeSum) * normal;
        }
    }

    /**
     * Each polynomial is the product of the factors before its node and of those after it, which needs one division in
     * all.
     */
    private void multiplyOut(double x, double[] values, double[] slopes) {
        double product = 1;
        double slope = 0;
        for (int j = 0; j < nodes.length; j++) {
            values[j] = product * weights[j];
            slopes[j] = slope * weights[j];
            double factor = (x - nodes[j]) * perQuarter;
            slope = slope * factor + product * perQuarter;
            product *= factor;
        }
        product = 1;
        slope = 0;
        double sum = 0;
        double slopeSum = 0;
        for (int j = nodes.length - 1; j >= 0; j--) {
            slopes[j] = slopes[j] * product + values[j] * slope;
            values[j] *= product;
            sum += values[j];
            slopeSum += slopes[j];
            double factor = (x - nodes[j]) * perQuarter;
            slope = slope * factor + product * perQuarter;
            product *= factor;
        }
        normalize(values, slopes, sum, slopeSum);
    }

    /** Each polynomial's value at x. */
    public double[] values(double x) {
        double[] values = new double[nodes.length];
        evaluate(x, values, new double[nodes.length]);
        return values;
    }

    /** Each polynomial's derivative at x. */
    public double[] slopes(double x) {
        double[] slopes = new double[nodes.length];
        evaluate(x, new double[nodes.length], slopes);
        return slopes;
    }
}
