/**
 * Lagrange interpolation in barycentric form (Berrut and Trefethen, 2004), quadrature rules, and meshes of continuous
 * piecewise polynomials on [0, 1]. The error of degree m on an interval of length h is about {@code h^(m+1)} times the
 * derivative of order m + 1, which is read from the jumps of the m-th derivative between intervals (Russell and
 * Christiansen, 1978).
 */
package org.lagfold.numerics.polynomial;
