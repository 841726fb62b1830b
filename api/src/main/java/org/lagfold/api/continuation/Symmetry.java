package org.lagfold.api.continuation;

import java.util.function.UnaryOperator;

/**
 * A linear map R that takes solutions to solutions. It tells a defining system which branches leave a point where it
 * makes an eigenvalue multiple.
 *
 * @param order the least m with {@code R^m = I}
 */
public record Symmetry(UnaryOperator<double[]> map, int order) {}
