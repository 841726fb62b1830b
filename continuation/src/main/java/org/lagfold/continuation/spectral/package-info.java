/**
 * Decides from the eigenvalues at the last few points whether one can have crossed the critical line within a step, and
 * gives a smooth test function for each that did.
 *
 * <p>A simple eigenvalue is a smooth function of the arclength s. Two that meet are not: they are
 * {@code m(s) +- sqrt(d(s))}. But the polynomial that has both as its roots is smooth (Kato, 1966, chapter 2), and so are
 * the classical test functions made from it (Kuznetsov, 2004, chapter 10; Govaerts, 2000, chapter 4):
 *
 * <table>
 *   <caption>Test functions of a cluster of roots z, or of multipliers</caption>
 *   <tr><th>Zero where<th>Roots<th>Multipliers
 *   <tr><td>A real one is neutral<td>{@code prod z_i}<td>{@code prod (z_i - 1)}
 *   <tr><td>A real multiplier is -1<td><td>{@code prod (z_i + 1)}
 *   <tr><td>A conjugate pair is critical<td>{@code z_1 + z_2}<td>{@code z_1 z_2 - 1}
 *   <tr><td>One off the real axis is critical<td>{@code prod (z_i + conj z_j)}<td>{@code prod (z_i conj z_j - 1)}
 * </table>
 *
 * <p>{@link org.lagfold.continuation.spectral.PathMatching} joins the eigenvalues of successive points into paths.
 * {@link org.lagfold.continuation.spectral.SpectralStep} groups those that may meet near the line into clusters, and
 * {@link org.lagfold.continuation.spectral.Interpolation} tells whether the signs of a test function at the two ends of
 * the step show all its zeros.
 */
package org.lagfold.continuation.spectral;
