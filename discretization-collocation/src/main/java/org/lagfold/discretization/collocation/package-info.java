/**
 * Continuous piecewise polynomials of degree m that satisfy the equations at m Gauss points in each interval
 * (Engelborghs, Luzyanina, in 't Hout and Roose, 2000). On intervals of length h the error falls like {@code h^(m+1)}.
 * The breakpoints are moved until all intervals have about the same estimated error.
 */
package org.lagfold.discretization.collocation;
