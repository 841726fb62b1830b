/**
 * The services behind simulations. An {@link org.lagfold.api.simulation.Integrator} takes single steps of {@code M x' =
 * f(t, x)} and gives each as a polynomial; its caller owns the past and the step sizes. A {@link
 * org.lagfold.api.simulation.SweepExecutor} decides where the rows of a sweep are computed.
 */
package org.lagfold.api.simulation;
