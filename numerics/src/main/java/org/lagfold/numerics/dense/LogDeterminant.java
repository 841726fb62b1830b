package org.lagfold.numerics.dense;

import org.lagfold.api.Complex;

/**
 * The logarithm of {@code det A(z)} and its derivative in z, from a {@link MatrixJet}.
 *
 * @param value its imaginary part is defined up to multiples of 2 pi; its real part is negative infinity at a zero
 */
public record LogDeterminant(Complex value, Complex derivative) {
    /** Whether the determinant is exactly zero, so that the derivative means nothing. */
    public boolean singular() {
        return value.re() == Double.NEGATIVE_INFINITY;
    }
}
