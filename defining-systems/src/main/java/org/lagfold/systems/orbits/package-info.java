/**
 * Periodic orbits, as solutions of the boundary-value problem
 *
 * <pre>{@code M x'(s) = T f(x(s), x(s - tau_1/T), ..., p),    x(s + 1) = x(s)}</pre>
 *
 * by collocation on any mesh (Engelborghs, Luzyanina, in 't Hout and Roose, 2000). An integral condition fixes the phase of
 * an autonomous orbit, and a forced one has a multiple of the forcing's period. Branches start from a guess, a Hopf point, a
 * period doubling or a branch point.
 */
package org.lagfold.systems.orbits;
