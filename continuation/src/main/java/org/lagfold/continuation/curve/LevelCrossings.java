package org.lagfold.continuation.curve;

import java.util.ArrayList;
import java.util.List;
import org.lagfold.numerics.Univariate;

/** Finds where a named unknown passes a value on an arc, also twice, on either side of a turning point. */
final class LevelCrossings {
    private LevelCrossings() {}

    /** The distance from a value within which an unknown cannot be told from it. */
    static double tolerance(Chart chart, String name) {
        return 10 * chart.problem().accuracy() * chart.scale(name);
    }

    /**
     * The points strictly between the ends, in order, each with exactly that value.
     *
     * @param touching whether a turning point with that value counts
     */
    static List<ConstrainedPoint> passing(Arc arc, String name, double value, boolean touching) {
        Chart chart = arc.chart();
        TestFunction level = TestFunction.level(name, value);
        List<Double> breaks = new ArrayList<>(List.of(0.0, arc.length()));
        if (mayReturn(arc, name, level)) {
            double turn = Univariate.zero(
                    s -> TestFunction.turning(name).at(arc, s), 0, arc.length(), 1e-9 * arc.length(), 0);
            if (Math.abs(level.at(arc, turn)) <= tolerance(chart, name)) {
                CurvePoint touch = arc.node(turn);
                double[] y = touch.y().clone();
                y[chart.index(name)] = value;
                return touching
                        ? List.of(ConstrainedPoint.across(
                                chart, new CurvePoint(y, touch.tangent(), touch.determinant(), touch.error())))
                        : List.of();
            }
            breaks.add(1, turn);
        }
        List<ConstrainedPoint> points = new ArrayList<>();
        for (int k = 0; k + 1 < breaks.size(); k++) {
            double left = breaks.get(k);
            double right = breaks.get(k + 1);
            if (Math.signum(level.at(arc, left)) * Math.signum(level.at(arc, right)) < 0) {
                CurvePoint near =
                        arc.node(Univariate.zero(s -> level.at(arc, s), left, right, 1e-4 * (right - left), 0));
                points.add(ConstrainedPoint.near(chart, near.y(), new Constraint.Pin(name, value))
                        .filter(fix -> chart.distance(fix.y(), near.y()) < 1e-2 * arc.length())
                        .orElseThrow(StepRejected::noConvergence));
            }
        }
        return points;
    }

    /** Whether the unknown turns round on the arc, within reach of the value. */
    private static boolean mayReturn(Arc arc, String name, TestFunction level) {
        int k = arc.chart().index(name);
        double first = arc.from().tangent()[k];
        double last = arc.to().tangent()[k];
        return !arc.from().isSingular()
                && !arc.to().isSingular()
                && Math.signum(first) * Math.signum(last) < 0
                && Math.signum(level.at(arc, 0)) * Math.signum(level.at(arc, arc.length())) >= 0
                && Math.abs(level.at(arc, 0)) < arc.length() * (Math.abs(first) + Math.abs(last));
    }
}
