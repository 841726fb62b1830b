/**
 * An example of a defining system. It follows the curve on which an equilibrium has a double real root z,
 *
 * <pre>{@code f = 0,    g(z) = 0,    g'(z) = 0}</pre>
 *
 * where the test function g comes from bordering the characteristic matrix, and has the zeros of its determinant
 * (Govaerts, 2000).
 */
package org.example.plugin.damping;
