package org.lagfold.model.graph;

/** Taylor coefficients of the elementary functions, from the recurrences that their differential equations give. */
final class Taylor {
    private Taylor() {}

    /** Those of an operation of one operand, up to an order; NaN beyond the value where it is not smooth at x. */
    static double[] of(Op op, double x, int order) {
        double[] c = new double[order + 1];
        c[0] = op.apply(x, x);
        switch (op) {
            case NEGATE -> c[1] = -1;
            case SQRT -> c = power(x, 0.5, order);
            case EXP -> secondOrder(c, c[0], 1);
            case SIN -> secondOrder(c, Math.cos(x), -1);
            case COS -> secondOrder(c, -Math.sin(x), -1);
            case SINH -> secondOrder(c, Math.cosh(x), 1);
            case COSH -> secondOrder(c, Math.sinh(x), 1);
            case TAN -> riccati(c, 1 + c[0] * c[0], 1);
            case TANH -> riccati(c, Math.pow(Math.cosh(x), -2), -1);
            case LOG -> integrate(c, 1, x, 1, 0, -1);
            case LOG10 -> integrate(c, 1 / Math.log(10), x, 1, 0, -1);
            case ASIN -> integrate(c, 1, (1 - x) * (1 + x), -2 * x, -1, -0.5);
            case ACOS -> integrate(c, -1, (1 - x) * (1 + x), -2 * x, -1, -0.5);
            case ATAN -> integrate(c, 1, 1 + x * x, 2 * x, 1, -1);
            case ASINH -> integrate(c, 1, 1 + x * x, 2 * x, 1, -0.5);
            case ACOSH -> integrate(c, 1, (x - 1) * (x + 1), 2 * x, 1, -0.5);
            case ATANH -> integrate(c, 1, (1 - x) * (1 + x), -2 * x, -1, -1);
            case ABS -> c[1] = x == 0 ? Double.NaN : Math.signum(x);
            case SIGNUM, HEAV -> c[1] = x == 0 ? Double.NaN : 0;
            case FLOOR -> c[1] = x == c[0] ? Double.NaN : 0;
            default -> throw new IllegalArgumentException(op + " does not have one operand");
        }
        return c;
    }

    /** Those of {@code x^exponent}. */
    static double[] power(double x, double exponent, int order) {
        double[] c = new double[order + 1];
        double binomial = 1;
        for (int k = 0; k <= order && binomial != 0; k++) {
            c[k] = binomial * Math.pow(x, exponent - k);
            binomial *= (exponent - k) / (k + 1);
        }
        return c;
    }

    /** For {@code y'' = sign y}. */
    private static void secondOrder(double[] c, double slope, int sign) {
        c[1] = slope;
        for (int k = 2; k < c.length; k++) {
            c[k] = sign * c[k - 2] / (k * (k - 1));
        }
    }

    /** For {@code y' = 1 + sign y^2}. */
    private static void riccati(double[] c, double slope, int sign) {
        c[1] = slope;
        for (int k = 1; k + 1 < c.length; k++) {
            for (int j = 0; j <= k; j++) {
                c[k + 1] += sign * c[j] * c[k - j] / (k + 1);
            }
        }
    }

    /** For {@code y' = factor (a0 + a1 h + a2 h^2)^exponent}. */
    private static void integrate(double[] c, double factor, double a0, double a1, double a2, double exponent) {
        double before = 0;
        double term = factor * Math.pow(a0, exponent);
        for (int k = 1; k < c.length; k++) {
            c[k] = term / k;
            double next = ((exponent - k + 1) * a1 * term + (2 * exponent - k + 2) * a2 * before) / (k * a0);
            before = term;
            term = next;
        }
    }
}
