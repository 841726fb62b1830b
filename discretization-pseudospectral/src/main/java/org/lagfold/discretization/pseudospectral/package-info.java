/**
 * Collocation of high degree. A periodic function is a trigonometric polynomial
 *
 * <pre>{@code u(s) = sum of c_k exp(2 pi i k s),    k from -K to K}</pre>
 *
 * that satisfies the equations at 2K + 1 equally spaced nodes, and a segment is a few Chebyshev panels. For an analytic
 * solution the error falls geometrically with the degree (Trefethen, Spectral Methods in MATLAB, 2000). The rows of the
 * Jacobian are full, so this suits smooth orbits of small systems.
 */
package org.lagfold.discretization.pseudospectral;
