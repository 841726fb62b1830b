/**
 * Dense linear algebra, real and complex: Gaussian elimination, Francis's QR iteration and Arnoldi's iteration (Golub
 * and Van Loan, Matrix Computations). It also holds the characteristic matrix of a delay equation,
 *
 * <pre>{@code D(z) = z M - sum of A_j exp(-z tau_j)}</pre>
 *
 * with its null vectors, and the logarithm of a determinant with its derivative, by which roots are counted.
 */
package org.lagfold.numerics.dense;
