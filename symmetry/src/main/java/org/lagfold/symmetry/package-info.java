/**
 * Wrappers for equations with a symmetry, which is a linear map that takes solutions to solutions. With a discrete one,
 * {@code R^m = I}, each special point is classified by the least power of R that keeps it. With a rotation, the
 * equations are written in the frame {@code x = exp(A omega t) u},
 *
 * <pre>{@code M u' = f(u, exp(-A omega tau_j) u(t - tau_j), p) - omega M A u}</pre>
 *
 * where rotating waves are equilibria, modulated waves are periodic orbits, and the speed omega is one more unknown.
 */
package org.lagfold.symmetry;
