package org.lagfold.numerics;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.lagfold.api.ComputationException;

/** Zeros and maxima of functions of one variable. */
public final class Univariate {
    private static final int EVALUATIONS = 500;

    private Univariate() {}

    /**
     * A zero between a and b, where f has opposite signs, by Brent's method from the secant's zero. If the signs
     * are equal, or a value is infinite, the end where |f| is smaller.
     *
     * @param accuracy the search ends once the zero is known to this distance
     * @param noise there is no search if |f| is no larger than this at an end or at the secant's zero
     * @throws ComputationException if f is NaN on the way
     */
    public static double zero(DoubleUnaryOperator f, double a, double b, double accuracy, double noise) {
        double fa = f.applyAsDouble(a);
        double fb = f.applyAsDouble(b);
        double secant = a - fa * (b - a) / (fb - fa);
        if (!(a < secant && secant < b) || Math.signum(fa) != -Math.signum(fb)) {
            return Math.abs(fa) <= Math.abs(fb) ? a : b;
        }
        // The library tests signs by products, which underflow unless the values are near 1.
        double size = Math.abs(fb - fa);
        return new BrentSolver(Math.ulp(1.0), accuracy, noise / size)
                .solve(EVALUATIONS, x -> (x == a ? fa : x == b ? fb : defined(f, x)) / size, a, b, secant);
    }

    /** The library takes NaN for a sign, and would close in on the edge of a gap as if that were a zero. */
    private static double defined(DoubleUnaryOperator f, double x) {
        double value = f.applyAsDouble(x);
        if (Double.isNaN(value)) {
            throw new ComputationException(
                    ComputationException.Reason.UNDEFINED, "a function is undefined where its zero is sought");
        }
        return value;
    }

    /**
     * The largest value of a function of period 1 that the samples resolve. Every sampled peak that may hide the
     * maximum is climbed by golden section, to about rounding error in the value.
     *
     * @param positions ascending, in [0, 1)
     * @param samples the values of f there
     */
    public static double periodicMaximum(DoubleUnaryOperator f, double[] positions, double[] samples) {
        int n = samples.length;
        double sampled = DoubleStream.of(samples).max().orElseThrow();
        double best = sampled;
        for (int i = 0; i < n; i++) {
            double before = samples[(i + n - 1) % n];
            double after = samples[(i + 1) % n];
            double drop = samples[i] - Math.min(before, after);
            if (samples[i] > before && samples[i] >= after && samples[i] + 2 * drop > sampled) {
                double left = i == 0 ? positions[n - 1] - 1 : positions[i - 1];
                double right = i == n - 1 ? positions[0] + 1 : positions[i + 1];
                best = Math.max(best, climb(f, left, right));
            }
        }
        return best;
    }

    private static double climb(DoubleUnaryOperator f, double left, double right) {
        double ratio = (Math.sqrt(5) - 1) / 2;
        double near = left;
        double far = right;
        double inner = near + ratio * (far - near);
        double best = f.applyAsDouble(inner);
        for (int k = 0; k < 32; k++) {
            double trial = near + ratio * (inner - near);
            double value = f.applyAsDouble(trial);
            if (value > best) {
                far = inner;
                inner = trial;
                best = value;
            } else {
                near = far;
                far = trial;
            }
        }
        return best;
    }
}
