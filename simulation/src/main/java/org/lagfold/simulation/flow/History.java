package org.lagfold.simulation.flow;

import java.util.function.DoubleFunction;

/**
 * The solution up to the start.
 *
 * @param values the state at any earlier time; its result is not changed
 * @param initial the state at the start, which may differ from the limit of the values
 * @param pinned whether the values are a solution for all time, so that only the tangents need integrating
 */
public record History(double start, DoubleFunction<double[]> values, double[] initial, boolean pinned) {
    /** A history that has no jump at the start. */
    public static History of(double start, DoubleFunction<double[]> values) {
        return new History(start, values, values.apply(start), false);
    }
}
