package org.lagfold.systems;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.numerics.Vectors;

/**
 * The scales of a problem's state and free parameters: how they are chosen at a start, and how they follow a branch.
 * Steps, tolerances and differences are all shares of them.
 *
 * <p>A parameter's scale is the width of its range, unless that is far more than its size, which is the larger of its
 * value and its {@link ParameterReach}. The {@link StateScales} then follow from the equations and the parameters'
 * scales. Along a branch a scale shrinks only slowly, so that its unknown passes zero in a few steps. So a branch that
 * starts far from small features can still step over them.
 *
 * @param state one for each variable
 * @param parameters with their scales
 */
public record Scaling(double[] state, FreeParameters parameters) {
    /** What a solver leaves of a zero is below this share of the scale. */
    public static final double ROUNDING = 1e-13;

    /** Step control resolves what is this many times smaller than a range, so no narrower range needs a local scale. */
    private static final double WIDE = 100;

    /** A local scale is this many times the size, so that the longest step can still take the parameter past zero. */
    private static final double LOCAL = 10;

    /** A size within this many errors of zero is none. */
    private static final double ERRORS = 100;

    /** A scale keeps this share in a step. The longest step covers about twice what it loses. */
    private static final double SHRINKAGE = 0.93;

    /** An unknown below this share of its scale is taken to stay at zero, which says nothing of its scale. */
    public static final double AT_ZERO = 1e-8;

    /** Near a pole a parameter's effect is no guide, so a variable's scale grows to at most this times its value. */
    private static final double ABOVE_VALUE = 10;

    /** At a constant state, with nothing else known. f must have the parameters' values. */
    public static Scaling at(RightHandSide f, double[] state, FreeParameters parameters) {
        return at(f, state, parameters, new double[state.length], new double[state.length]);
    }

    /**
     * At a constant state; f must have the parameters' values.
     *
     * @param least the sizes that are known already, or zeros
     * @param otherwise for a variable of which the equations say nothing, or zeros
     */
    public static Scaling at(
            RightHandSide f, double[] state, FreeParameters parameters, double[] least, double[] otherwise) {
        double[] wide = StateScales.at(f, state, parameters, least, otherwise);
        double[] sizes = new double[state.length];
        Arrays.setAll(sizes, v -> Math.max(least[v], Math.abs(state[v])));
        FreeParameters local = first(f, state, sizes, wide, parameters);
        return new Scaling(
                local.near().equals(parameters.near()) ? wide : StateScales.at(f, state, local, least, otherwise),
                local);
    }

    /** What an orbit shows of its variables: their values at one time, their largest absolute values, their ranges. */
    public record Extent(double[] sample, double[] sizes, double[] ranges) {
        /** The range, or the size if that is less, as it is for an oscillation about zero. */
        private double swing(int variable) {
            return Math.min(ranges[variable], sizes[variable]);
        }
    }

    /** On an orbit; f must have the parameters' values. A variable that is zero throughout gets a size from them. */
    public static Scaling on(RightHandSide f, Extent orbit, FreeParameters parameters) {
        double[] sizes = orbit.sizes();
        double[] swings =
                IntStream.range(0, sizes.length).mapToDouble(orbit::swing).toArray();
        double[] scales = StateScales.at(f, orbit.sample(), parameters.fixed(), swings, new double[sizes.length]);
        Arrays.setAll(
                scales, v -> sizes[v] > StateScales.NEGLIGIBLE * scales[v] ? Math.min(sizes[v], scales[v]) : scales[v]);
        return new Scaling(scales, first(f, orbit.sample(), sizes, scales, parameters));
    }

    /**
     * Where all terms vanish with a parameter, as at the fold of {@code p - x^2}, its reach is only the error of the
     * point. The equations then have no scale of their own, and the ranges serve.
     */
    private static FreeParameters first(
            RightHandSide f, double[] state, double[] sizes, double[] scales, FreeParameters parameters) {
        double[] own = parameterSizes(f, state, sizes, scales, parameters);
        boolean scaleFree = IntStream.range(0, own.length)
                .anyMatch(
                        k -> own[k] <= ROUNDING * parameters.width(k) || own[k] <= ERRORS * parameters.errorAtStart(k));
        return scaleFree ? parameters : parameters.withScales(f.parameters(), k -> scale(own[k], parameters.width(k)));
    }

    /** The reach is not sought where the values alone show that no range is wide. */
    private static double[] parameterSizes(
            RightHandSide f, double[] state, double[] sizes, double[] scales, FreeParameters parameters) {
        double[] own = DoubleStream.of(parameters.ofFree(f.parameters()))
                .map(Math::abs)
                .toArray();
        if (IntStream.range(0, own.length).anyMatch(k -> WIDE * own[k] < parameters.width(k))) {
            double[] reach = ParameterReach.of(f, state, sizes, scales, parameters);
            Arrays.setAll(own, k -> Math.max(own[k], reach[k]));
        }
        return own;
    }

    private static double scale(double size, double width) {
        return WIDE * size < width ? LOCAL * size : width;
    }

    /** The same with no parameter free. */
    public Scaling frozen() {
        return new Scaling(state, parameters.frozen());
    }

    /** At the next equilibrium of a branch; f must have the parameters' values there. */
    public Scaling movedTo(RightHandSide f, double[] point) {
        FreeParameters local =
                parametersAt(f, point, DoubleStream.of(point).map(Math::abs).toArray());
        double[] least = new double[point.length];
        Arrays.setAll(least, v -> shrunk(state[v], point[v]));
        double[] scales = StateScales.at(f, point, local, least, state);
        Arrays.setAll(scales, v -> Math.min(scales[v], Math.max(state[v], ABOVE_VALUE * Math.abs(point[v]))));
        return new Scaling(scales, local);
    }

    /**
     * On the next orbit of a branch; f must have the parameters' values there. The state's scales only grow, so that
     * orbits can shrink to a point in finitely many steps.
     *
     * @param before the variables' sizes on the last orbit
     */
    public Scaling movedTo(RightHandSide f, Extent orbit, double[] before) {
        double[] scales = new double[state.length];
        Arrays.setAll(scales, v -> {
            // A scale that is below its variable's offset keeps its proportion to that.
            double grown = orbit.sizes()[v] * (before[v] > state[v] ? state[v] / before[v] : 1);
            return Math.max(state[v], Math.max(grown, orbit.swing(v)));
        });
        return new Scaling(scales, parametersAt(f, orbit.sample(), orbit.sizes()));
    }

    private FreeParameters parametersAt(RightHandSide f, double[] point, double[] sizes) {
        double[] values = parameters.ofFree(f.parameters());
        double[] own = parameterSizes(f, point, sizes, state, parameters);
        return parameters.withScales(f.parameters(), k -> {
            double last = parameters.scale(k);
            // The reach peaks where the equations are stationary in the parameter, so a scale must be earned by moving.
            double most = last + LOCAL * Math.abs(values[k] - parameters.centre(k));
            return Math.min(most, Math.max(scale(own[k], parameters.width(k)), shrunk(last, values[k])));
        });
    }

    /** The least that a scale may be one step later, where its unknown has this value. */
    public static double shrunk(double scale, double value) {
        return Math.abs(value) < AT_ZERO * scale ? scale : SHRINKAGE * scale;
    }

    /**
     * The state without what a solver leaves of a zero, unless the equations are undefined there. A step that starts
     * from it would take such a trace for the variable's size.
     */
    public static double[] withExactZeros(RightHandSide f, double[] state, double[] scales) {
        double[] rounded = Vectors.withExactZeros(state, ROUNDING, scales);
        f.evaluate(History.constant(rounded));
        return f.whyUndefined().isEmpty() ? rounded : state;
    }
}
