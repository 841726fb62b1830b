/**
 * An example of a discretization: continuous piecewise polynomials on an adaptive mesh. Periodic problems are
 * collocated at Radau points, and segments at Gauss points. With degree m on intervals of length h the error falls like
 * {@code h^(m+1)}.
 */
package org.example.plugin.radau;
