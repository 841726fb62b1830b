/**
 * Solves the initial-value problem
 *
 * <pre>{@code M x'(t) = f(x(t), x(t - tau_1), ..., x(t - tau_d), p, t)}</pre>
 *
 * from a history. Delayed values are read from the dense output of earlier steps, and steps end at the breakpoints
 * where the solution is not smooth (Bellen and Zennaro, Numerical Methods for Delay Differential Equations, 2003). A
 * {@link org.lagfold.simulation.flow.Flow} chooses the step sizes, from the error estimate and from the pulses and
 * growing modes that the estimate cannot see. Solutions of the variational equation can be carried along and
 * orthonormalized, which gives Lyapunov exponents (Farmer, 1982).
 */
package org.lagfold.simulation.flow;
