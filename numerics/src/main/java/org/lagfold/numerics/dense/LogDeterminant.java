package org.lagfold.numerics.dense;

import org.lagfold.api.Complex;

/**
 * The logarithm of {@code det A(z)} and its derivative in z. The derivative is carried through the elimination, which
 * triples its cost but keeps its sparsity; the trace of {@code A^-1 A'} would always cost O(n^3).
 *
 * @param value its imaginary part is defined up to multiples of 2 pi; its real part is negative infinity at a zero
 */
public record LogDeterminant(Complex value, Complex derivative) {
    /** Takes A and A' at one point, and destroys both. */
    public static LogDeterminant of(ComplexMatrix a, ComplexMatrix slope) {
        Complex value = Complex.ZERO;
        Complex derivative = Complex.ZERO;
        for (int k = 0; k < a.size(); k++) {
            int row = a.pivotRow(k);
            a.swapRows(k, row);
            slope.swapRows(k, row);
            if (a.isZero(k, k)) {
                return new LogDeterminant(new Complex(Double.NEGATIVE_INFINITY, 0), Complex.ZERO);
            }
            Complex pivot = a.get(k, k);
            Complex inverse = Complex.ONE.over(pivot);
            value = value.plus(new Complex(Math.log(pivot.abs()), pivot.arg() + (row == k ? 0 : Math.PI)));
            derivative = derivative.plus(slope.get(k, k).times(inverse));
            for (int i = k + 1; i < a.size(); i++) {
                if (!a.isZero(i, k) || !slope.isZero(i, k)) {
                    Complex multiplier = a.get(i, k).times(inverse);
                    Complex change = slope.get(i, k)
                            .minus(multiplier.times(slope.get(k, k)))
                            .times(inverse);
                    a.subtractRow(i, multiplier, a, k);
                    slope.subtractRow(i, multiplier, slope, k);
                    slope.subtractRow(i, change, a, k);
                }
            }
        }
        return new LogDeterminant(value, derivative);
    }

    /** Whether the determinant is exactly zero, so that the derivative means nothing. */
    public boolean singular() {
        return value.re() == Double.NEGATIVE_INFINITY;
    }
}
