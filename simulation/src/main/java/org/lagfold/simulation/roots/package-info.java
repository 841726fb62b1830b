/**
 * Tells whether a linearization with frozen coefficients has fast growing modes, which are the roots z of
 *
 * <pre>{@code det(z M - sum of A_j exp(-z tau_j)) = 0}</pre>
 *
 * with a positive real part and a large modulus. Bendixson's bound, from the symmetric and the skew part of the matrix,
 * often rules them out. Otherwise they are counted by the argument principle. No root is computed.
 */
package org.lagfold.simulation.roots;
