package org.lagfold.model.graph;

/** The functions that {@link Math} lacks. Compiled code calls each by the lower-case name of its {@link Op}. */
final class Elementary {
    /** Beyond this, 1 is lost beside the square. */
    private static final double LARGE = 1e9;

    private Elementary() {}

    static double asinh(double x) {
        double a = Math.abs(x);
        double y = a > LARGE ? Math.log(a) + Math.log(2) : Math.log1p(a + a * a / (1 + Math.sqrt(1 + a * a)));
        return Math.copySign(y, x);
    }

    static double acosh(double x) {
        if (x < 1) {
            return Double.NaN;
        }
        return x > LARGE ? Math.log(x) + Math.log(2) : Math.log1p(x - 1 + Math.sqrt((x - 1) * (x + 1)));
    }

    static double atanh(double x) {
        return (Math.log1p(x) - Math.log1p(-x)) / 2;
    }

    static double heav(double x) {
        return x >= 0 ? 1 : x < 0 ? 0 : Double.NaN;
    }

    static double gate(double weight, double value) {
        return weight == 0 ? 0 : weight * value;
    }

    /** n x^(n-1). Where x^n itself overflows this stays finite, so that a steep 1/(1 + x^n) has the slope 0. */
    static double slope(double x, double n) {
        double slope = gate(n, Math.pow(x, n - 1));
        boolean overflow = Double.isInfinite(slope) && x != 0 && Double.isInfinite(Math.pow(x, n));
        return overflow ? Math.copySign(Double.MAX_VALUE, slope) : slope;
    }
}
