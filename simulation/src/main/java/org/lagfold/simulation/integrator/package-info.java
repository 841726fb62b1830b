/**
 * Runge-Kutta steps for {@code M x' = f(t, x)}, with dense output of degree 4. The explicit method is the pair of
 * orders 5 and 4 by Dormand and Prince (1980). The implicit one is Radau IIA with four stages, which is L-stable and of
 * order 7 (Hairer and Wanner, Solving Ordinary Differential Equations II). A third provider changes between them as
 * stiffness comes and goes.
 */
package org.lagfold.simulation.integrator;
