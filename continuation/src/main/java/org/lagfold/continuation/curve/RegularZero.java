package org.lagfold.continuation.curve;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.numerics.Univariate;

/**
 * The zero of a test function at a regular point of the curve, by Brent's method (Brent, 1973) where the arc brackets it and by
 * secant steps where it is already nearly known.
 *
 * @param slope that of the test function there
 * @param uncertainty how well sigma is known
 */
record RegularZero(Arc arc, TestFunction test, double sigma, double slope, double uncertainty) implements LocatedPoint {
    /** The share of the bracket over which the slope is taken. */
    private static final double DIFFERENCE = 1e-2;

    /** Secant steps converge in fewer, or rounding stops them. */
    private static final int SECANT_STEPS = 8;

    /** Locates a zero on the arc, or next to an end if the signs at the ends agree. */
    static RegularZero on(Arc arc, TestFunction test) {
        double first = test.at(arc, 0);
        double last = test.at(arc, arc.length());
        return Math.signum(first) != Math.signum(last)
                ? between(arc, test, 0, arc.length())
                : near(arc, test, Math.abs(first) < Math.abs(last) ? 0 : arc.length());
    }

    /** Locates a zero between two places at which the signs differ. */
    static RegularZero between(Arc arc, TestFunction test, double left, double right) {
        double accuracy = arc.chart().tolerance();
        double slope = (test.at(arc, right) - test.at(arc, left)) / (right - left);
        double sigma =
                Univariate.zero(s -> defined(test.at(arc, s)), left, right, accuracy, accuracy * Math.abs(slope));
        return near(arc, test, sigma, (sigma < (left + right) / 2 ? DIFFERENCE : -DIFFERENCE) * (right - left));
    }

    private static double defined(double value) {
        if (Double.isNaN(value)) {
            throw new StepRejected("its test function has no value near the zero");
        }
        return value;
    }

    /** Locates a zero that is next to an end. */
    static RegularZero near(Arc arc, TestFunction test, double end) {
        return near(arc, test, end, (end == 0 ? DIFFERENCE : -DIFFERENCE) * arc.length());
    }

    private static RegularZero near(Arc arc, TestFunction test, double sigma, double offset) {
        return polish(arc, test, sigma, (test.at(arc, sigma + offset) - test.at(arc, sigma)) / offset);
    }

    private static RegularZero polish(Arc arc, TestFunction test, double start, double slope) {
        double sigma = start;
        double secant = slope;
        for (int k = 0; k < SECANT_STEPS; k++) {
            double step = -test.at(arc, sigma) / secant;
            if (test.at(arc, sigma) == 0 || Math.abs(step) <= 3 * arc.chart().tolerance()) {
                break;
            }
            if (!(Math.abs(sigma + step - start) < arc.length())) {
                throw StepRejected.noClearZero();
            }
            double change = test.at(arc, sigma + step) - test.at(arc, sigma);
            if (Math.abs(test.at(arc, sigma + step)) >= Math.abs(test.at(arc, sigma))) {
                break;
            }
            sigma += step;
            secant = change / step;
        }
        double uncertainty = 2 * (Math.abs(test.at(arc, sigma)) + test.noise(arc, sigma)) / Math.abs(slope);
        return new RegularZero(
                arc, test, sigma, slope, Math.min(arc.length(), slope == 0 ? arc.length() : uncertainty));
    }

    CurvePoint node() {
        return arc.node(sigma);
    }

    @Override
    public Chart chart() {
        return arc.chart();
    }

    @Override
    public double[] y() {
        return node().y();
    }

    @Override
    public double error(int unknown) {
        return Math.abs(node().tangent()[unknown]) * uncertainty
                + unscaled(unknown, node().error() + uncertainty * uncertainty / arc.length());
    }

    @Override
    public LocatedPoint on(Chart finer, UnaryOperator<double[]> map) {
        return polish(arc.moved(finer, map), test, sigma, slope);
    }

    @Override
    public Spectrum spectrum(Optional<Spectrum> nearby) {
        return arc.spectrum(sigma);
    }
}
