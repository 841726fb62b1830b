package org.lagfold.continuation.curve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.numerics.Univariate;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.polynomial.LagrangeBasis;

/**
 * The zero of a test function where the Jacobian loses rank. A corrector would leave an error of the square root of
 * rounding there, or slip onto the other branch. So the curve and the test function are sampled at six points clear of
 * the zero and interpolated. The difference from the result of fewer points is the error.
 *
 * <p>That difference also tells a branch point from two curves that only come close. In the second case the samples lie
 * on both, and it grows as they close in.
 *
 * @param spacing that of the samples
 * @param noise the largest error that the corrector left in them
 * @param isPole whether the test function grows towards its change of sign, which is then no zero
 */
record SingularZero(
        Arc arc,
        TestFunction test,
        Samples samples,
        double sigma,
        double spacing,
        double noise,
        boolean isPole,
        CurvePoint node)
        implements LocatedPoint {
    /** The samples are moved until the zero lies within this share of a spacing from their centre, at most so often. */
    private static final double CENTRED = 0.3;

    private static final int MOVES = 4;

    /** Closer samples are not tried below this error, since rounding grows as they near the singularity. */
    private static final double LEAST_ERROR = 1e-12;

    /** An error of the slope moves the point by about this share of it. */
    private static final double SLOPE_WEIGHT = 0.4;

    /**
     * Where the samples lie, in units of their spacing from the zero: all six, and those from the second on that give
     * the rougher result. The first is the farthest.
     */
    record Samples(LagrangeBasis all, LagrangeBasis fewer, double bracket, int nearest) {
        static final Samples AROUND = new Samples(
                new LagrangeBasis(-2.5, -1.5, -0.5, 0.5, 1.5, 2.5), new LagrangeBasis(-1.5, -0.5, 0.5, 1.5), 1.5, 2);
        static final Samples BEFORE =
                new Samples(new LagrangeBasis(-6, -5, -4, -3, -2, -1), new LagrangeBasis(-5, -4, -3, -2, -1), 1, 5);

        double zero(LagrangeBasis basis, double[] values) {
            return Univariate.zero(x -> Vectors.dot(basis.values(x), values), -bracket, bracket, 1e-15, 0);
        }
    }

    /** Locates a zero on the arc, or next to an end if the signs at the ends agree. */
    static SingularZero on(Arc arc, TestFunction test) {
        return closeIn(around(arc, test, Samples.AROUND, roughZero(arc, test), arc.length() / 8));
    }

    /** Extrapolates to a zero a little beyond the arc, for a curve that cannot be followed through it. */
    static SingularZero beyond(Arc arc, TestFunction test) {
        double first = test.at(arc, 0);
        double zero = arc.length() * first / (first - test.at(arc, arc.length()));
        if (!(zero > arc.length() && zero < 2 * arc.length())) {
            throw StepRejected.noClearZero();
        }
        return closeIn(around(arc, test, Samples.BEFORE, zero, zero / 5));
    }

    private static SingularZero closeIn(SingularZero first) {
        Arc arc = first.arc;
        SingularZero best = first;
        while (best.node.error() > Math.max(LEAST_ERROR, arc.chart().problem().accuracy())) {
            Optional<SingularZero> closer = best.closer();
            if (closer.isEmpty()) {
                break;
            }
            best = closer.get();
        }
        if (!best.smooth() && !best.smootherOnFinerMesh()) {
            throw new StepRejected("two branches come close without meeting");
        }
        return best;
    }

    private static double roughZero(Arc arc, TestFunction test) {
        double left = 0;
        double right = arc.length();
        if (Math.signum(test.at(arc, left)) == Math.signum(test.at(arc, right))) {
            return Math.abs(test.at(arc, left)) < Math.abs(test.at(arc, right)) ? left : right;
        }
        for (int k = 0; k < 3; k++) {
            double middle = left + Arc.OFF_CENTRE * (right - left);
            if (Math.signum(test.at(arc, middle)) == Math.signum(test.at(arc, left))) {
                left = middle;
            } else {
                right = middle;
            }
        }
        return left + (right - left) * test.at(arc, left) / (test.at(arc, left) - test.at(arc, right));
    }

    private Optional<SingularZero> closer() {
        try {
            return Optional.of(around(arc, test, samples, sigma, spacing / 4))
                    .filter(fix -> fix.node.error() < node.error() / 2);
        } catch (StepRejected e) {
            return Optional.empty();
        }
    }

    /** Whether the samples fit as well as the problem's accuracy lets them, so near a singularity. */
    private boolean smooth() {
        return node.error() < 1e-10 + 10 * arc.chart().problem().accuracy() / spacing + 30 * noise;
    }

    /** A mesh breaks symmetries, and so pulls the branches apart a little; a finer one does so less. */
    private boolean smootherOnFinerMesh() {
        return chart().problem()
                .refined()
                .map(finer -> on(chart().with(finer.problem()), finer.map()))
                .filter(fix -> fix.node.error() < node.error() / 4)
                .isPresent();
    }

    private static SingularZero around(Arc arc, TestFunction test, Samples samples, double guess, double spacing) {
        LagrangeBasis six = samples.all();
        int to = samples.fewer().degree() + 2;
        double centre = guess;
        for (int attempt = 0; attempt < MOVES; attempt++) {
            double middle = centre;
            double[] sigmas = IntStream.range(0, 6)
                    .mapToDouble(j -> middle + spacing * six.node(j))
                    .toArray();
            DoubleStream.of(sigmas).forEach(arc::polish);
            double[] values = DoubleStream.of(sigmas).map(s -> test.at(arc, s)).toArray();
            double zero = samples.zero(six, values);
            if (Math.abs(zero) < CENTRED) {
                List<CurvePoint> nodes =
                        DoubleStream.of(sigmas).mapToObj(arc::node).toList();
                double[] y = combine(six.values(zero), nodes);
                double[] rougher = combine(
                        samples.fewer().values(samples.zero(samples.fewer(), Arrays.copyOfRange(values, 1, to))),
                        nodes.subList(1, to));
                double noise =
                        nodes.stream().mapToDouble(CurvePoint::error).max().orElseThrow();
                double[] slope = combine(six.slopes(zero), nodes);
                // Samples that lie evenly round a pole agree on its place, but not on the slope.
                double bend =
                        arc.chart().distance(slope, combine(samples.fewer().slopes(zero), nodes.subList(1, to)));
                double error = Math.max(arc.chart().distance(y, rougher), SLOPE_WEIGHT * bend) + 2 * noise;
                CurvePoint node = CurvePoint.singular(y, arc.chart().unit(slope), error);
                return new SingularZero(
                        arc,
                        test,
                        samples,
                        centre + spacing * zero,
                        spacing,
                        noise,
                        Math.abs(values[samples.nearest()]) > Math.abs(values[0]),
                        node);
            }
            centre += spacing * zero;
        }
        throw StepRejected.noClearZero();
    }

    private static double[] combine(double[] weights, List<CurvePoint> nodes) {
        double[] sum = new double[nodes.get(0).y().length];
        for (int j = 0; j < weights.length; j++) {
            Vectors.add(sum, weights[j], nodes.get(j).y());
        }
        return sum;
    }

    @Override
    public Chart chart() {
        return arc.chart();
    }

    @Override
    public double[] y() {
        return node.y();
    }

    @Override
    public double error(int unknown) {
        return unscaled(unknown, 2 * node.error());
    }

    @Override
    public SingularZero on(Chart finer, UnaryOperator<double[]> map) {
        return around(arc.moved(finer, map), test, samples, sigma, spacing);
    }
}
