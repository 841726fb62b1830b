/**
 * Follows the curve of solutions of {@code G(y) = 0}, with one unknown more than equations, and locates its special
 * points.
 *
 * <p>A step of length h from a point y0 with the tangent t0 solves
 *
 * <pre>{@code G(y) = 0,    <t0, y - y0> = h}</pre>
 *
 * in the inner product of the scaled unknowns (Keller, 1977; Allgower and Georg, 1990). On the {@link
 * org.lagfold.continuation.curve.Arc} that the step covers, each special point is the zero of a test function: a
 * component of the tangent at a fold, the determinant of the Jacobian bordered by the tangent at a branch point, and a
 * function of the eigenvalues at any other (Kuznetsov, 2004, chapter 10).
 */
package org.lagfold.continuation.curve;
