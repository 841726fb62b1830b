package org.lagfold.api.model;

/**
 * Truncated power series of some type, on which a model can be evaluated to get its derivatives of any order.
 *
 * @param <T> an immutable series whose constant term is real
 */
public interface Arithmetic<T> {
    /** The highest degree that is kept. */
    int order();

    T constant(double value);

    double constantTerm(T a);

    /** Whether the constant term is the only one. */
    boolean isConstant(T a);

    T add(T a, T b);

    T multiply(T a, T b);

    /** The series {@code g(a)}, given the Taylor coefficients of g at a's constant term, up to the {@link #order}. */
    T compose(double[] taylor, T a);
}
