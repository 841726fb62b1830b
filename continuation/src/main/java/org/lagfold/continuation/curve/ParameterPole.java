package org.lagfold.continuation.curve;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.numerics.Vectors;

/**
 * Finds a pole of the equations in the free parameters, as where a time constant vanishes. It is a zero of the reciprocal
 * of a row of the Jacobian, which a damped Newton iteration approaches along the tangent with the solution held fixed.
 */
final class ParameterPole {
    /** A row that has grown by this factor has a pole. An exponential would need more iterations. */
    private static final double GROWTH = 1e6;

    private static final int ITERATIONS = 12;

    /** The share of Newton's step that is taken, so as to stay before the pole. */
    private static final double DAMPING = 0.99;

    /** The difference quotient's step, as a share of the last Newton step. */
    private static final double DIFFERENCE = 1e-4;

    private ParameterPole() {}

    /** Whether there is one within this arclength. */
    static boolean isWithin(double reach, ContinuationState state, List<String> free) {
        Chart chart = state.chart();
        double[] direction = new double[state.node().y().length];
        free.stream()
                .mapToInt(chart::index)
                .forEach(k -> direction[k] = state.node().tangent()[k]);
        DoubleFunction<double[]> rows =
                way -> rowSizes(chart.problem(), Vectors.plus(state.node().y(), way, direction));
        double[] first = rows.apply(0);
        double way = 0;
        double step = reach;
        for (int k = 0; k < ITERATIONS && step > 0 && way < reach; k++) {
            double[] here = rows.apply(way);
            if (!(growth(first, here) < GROWTH)) {
                return true;
            }
            step = DIFFERENCE * step / (growth(here, rows.apply(way + DIFFERENCE * step)) - 1);
            way += DAMPING * step;
        }
        return false;
    }

    private static double growth(double[] before, double[] after) {
        return IntStream.range(0, before.length)
                .filter(i -> before[i] > 0)
                .mapToDouble(i -> after[i] / before[i])
                .reduce(0, Math::max);
    }

    private static double[] rowSizes(ZeroProblem problem, double[] y) {
        double[] sizes = new double[problem.equations()];
        double[] scales = problem.scales();
        problem.linearize(
                y, new double[sizes.length], (row, column, value) -> sizes[row] += Math.abs(value) * scales[column]);
        return sizes;
    }
}
