package org.lagfold.model;

import java.util.function.DoubleUnaryOperator;

/**
 * The derivative of a function that can only be evaluated, and whose units are not known.
 *
 * <p>One estimate extrapolates five central differences to order 10. The first has a step of 1/64 of the variable's
 * size, and is taken if it is accurate and agrees with a far shorter difference: 12 evaluations in all. Otherwise the
 * step starts tiny and grows for as long as noise explains the errors, so that it stops short of the nearest bend, kink
 * or edge of the domain. That takes some hundreds. On the very edge of the domain the differences are one-sided.
 *
 * <p>The noise is measured, since cancellation hides it: exp(x) - 1 is small near 0, but is a staircase with steps of
 * 1e-16. At a value of 0 nothing shows the units, so they must be within a factor of about 1e10 of the given size.
 */
final class Differences {
    private static final int LEVELS = 5;
    private static final double SHRINK = 1.47;
    private static final double RUNG = 7.9;
    private static final double EPSILON = Math.ulp(1.0);

    /** A step below this share of the size may lie within one stair of the noise, and only seem accurate. */
    private static final double WIDEST_STAIR = 1e-3;

    /**
     * @param spread how far apart the two extrapolations of the order below are
     * @param rounding the error in the function's values that their size explains
     */
    private record Estimate(double step, double value, double spread, double rounding) {}

    private final DoubleUnaryOperator f;
    private final double x;
    private final double fx;
    private final double size;

    /** 0 for central differences, and 1 or -1 for one-sided ones. */
    private final int side;

    private double noise;

    private Differences(DoubleUnaryOperator f, double x, double fx, double size, int side) {
        this.f = f;
        this.x = x;
        this.fx = fx;
        this.size = size;
        this.side = side;
    }

    /** The derivative at x, where f has the value fx and x is typically of some size. NaN if none is found. */
    static double derivative(DoubleUnaryOperator f, double x, double fx, double size) {
        double slope = Double.NaN;
        for (int side : new int[] {0, 1, -1}) {
            if (Double.isNaN(slope) && Double.isFinite(fx)) {
                slope = new Differences(f, x, fx, Math.max(Math.abs(x), size), side).search();
            }
        }
        return slope;
    }

    private double search() {
        Estimate usual = estimate(size / 64);
        if (side == 0 && isAccurate(usual) && holdsCloseUp(usual)) {
            return usual.value();
        }
        Estimate first = estimate(Math.max(1e-13 * size, 1e-9 * Math.abs(x)));
        Estimate start = first;
        for (int rung = 0; !isSmooth(start, start); rung++) {
            if (rung == 20 || start.step() < 1e-13 * Math.abs(x)) {
                // A power such as x^2.5 at 0 looks the same at every scale, but its estimates vanish.
                return start.spread() < 1e-6 * first.spread() ? start.value() : Double.NaN;
            }
            // A domain most often ends at 0.
            boolean outside = Double.isNaN(start.value()) && x != 0;
            start = estimate(Math.min(start.step() / RUNG, outside ? Math.abs(x) / 64 : size));
        }
        return ascend(start).value();
    }

    private boolean holdsCloseUp(Estimate estimate) {
        double h = exact(1e-9 * estimate.step());
        double slope = (f.applyAsDouble(x + h) - f.applyAsDouble(x - h)) / (2 * h);
        double rounding = 16 * EPSILON * (Math.abs(fx) + Math.abs(x * slope)) / h;
        return Math.abs(slope - estimate.value()) <= rounding + error(estimate) + 1e-11 * Math.abs(slope);
    }

    private Estimate ascend(Estimate start) {
        Estimate best = start;
        for (double step = start.step() * RUNG; step < 1e10 * size; step *= RUNG) {
            Estimate next = estimate(step);
            boolean smooth = isSmooth(next, best);
            boolean better = error(next) < error(best) && agree(next, best);
            best = better ? next : best;
            boolean trusted = step > WIDEST_STAIR * size;
            if (!smooth || (trusted && (isAccurate(best) || best.step() < step / RUNG / 2))) {
                break;
            }
        }
        return best;
    }

    /** Whether noise explains an estimate's spread, and its distance from another. Measures the noise if need be. */
    private boolean isSmooth(Estimate estimate, Estimate other) {
        if (Double.isNaN(estimate.value())) {
            return false;
        }
        if (!isExplained(estimate, other)) {
            double step = estimate.step();
            double height = side == 0 ? jump(x - step, x + step) : jump(x + side * step / RUNG, x + side * step);
            noise = height > noise && (height < 16 * noise || recurs(height, step)) ? height : noise;
        }
        return isExplained(estimate, other);
    }

    private boolean isExplained(Estimate estimate, Estimate other) {
        return estimate.spread() <= 4 * blur(estimate) && agree(estimate, other);
    }

    /** Whether there are such jumps further out on each side, as with noise but not with a switch in the function. */
    private boolean recurs(double height, double step) {
        for (double near = step; near < WIDEST_STAIR * size; near *= RUNG) {
            if ((side < 0 || jump(x + near, x + RUNG * near) > height / 8)
                    && (side > 0 || jump(x - near, x - RUNG * near) > height / 8)) {
                return true;
            }
        }
        return false;
    }

    /** Zooms in on the largest second difference in an interval. A bend or a kink fades on the way; a jump does not. */
    private double jump(double start, double end) {
        double from = start;
        double h = (end - start) / 2;
        double[] y = {f.applyAsDouble(from), f.applyAsDouble(from + h), f.applyAsDouble(from + 2 * h)};
        for (int zoom = 0; zoom < 30 && Math.abs(h) > 16 * Math.ulp(from); zoom++) {
            h /= 2;
            double[] five = {y[0], f.applyAsDouble(from + h), y[1], f.applyAsDouble(from + 3 * h), y[2]};
            int worst = 0;
            for (int k = 1; k < 3; k++) {
                worst = bend(five, k) > bend(five, worst) ? k : worst;
            }
            System.arraycopy(five, worst, y, 0, 3);
            from += worst * h;
        }
        return Double.isFinite(bend(y, 0)) ? bend(y, 0) : 0;
    }

    private static double bend(double[] y, int k) {
        return Math.abs(y[k] - 2 * y[k + 1] + y[k + 2]);
    }

    /** The error that noise alone may cause. The extrapolation amplifies it, most of all from one side. */
    private double blur(Estimate estimate) {
        return (side == 0 ? 16 : 400) * (estimate.rounding() + noise) / estimate.step();
    }

    private double error(Estimate estimate) {
        return estimate.spread() + blur(estimate);
    }

    private boolean agree(Estimate a, Estimate b) {
        return Math.abs(a.value() - b.value()) <= error(a) + error(b);
    }

    private boolean isAccurate(Estimate estimate) {
        return error(estimate) <= 1e-11 * Math.abs(estimate.value());
    }

    /** Rounds a step so that it is the true distance between the arguments. */
    private double exact(double step) {
        return (Math.abs(x) + step) - Math.abs(x);
    }

    /** Neville's scheme for the step 0: in the square of the step if the differences are central. */
    private Estimate estimate(double step) {
        double[] nodes = new double[LEVELS];
        double[] table = new double[LEVELS];
        double largest = Math.abs(fx);
        double h = step * SHRINK;
        for (int k = 0; k < LEVELS; k++) {
            h = exact(h / SHRINK);
            double above = side < 0 ? fx : f.applyAsDouble(x + h);
            double below = side > 0 ? fx : f.applyAsDouble(x - h);
            table[k] = (above - below) / (side == 0 ? 2 * h : h);
            if (!Double.isFinite(table[k])) {
                return new Estimate(step, Double.NaN, Double.NaN, Double.NaN);
            }
            nodes[k] = side == 0 ? (h / step) * (h / step) : h / step;
            largest = Math.max(largest, Math.max(Math.abs(above), Math.abs(below)));
        }
        double spread = 0;
        for (int order = 1; order < LEVELS; order++) {
            spread = Math.abs(table[1] - table[0]);
            for (int k = 0; k + order < LEVELS; k++) {
                table[k] = table[k + 1] + (table[k + 1] - table[k]) / (nodes[k] / nodes[k + order] - 1);
            }
        }
        return new Estimate(step, table[0], spread, EPSILON * (largest + Math.abs(x * table[0])));
    }
}
