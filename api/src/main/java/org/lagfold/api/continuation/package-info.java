/**
 * The services that pose and solve a system
 *
 * <pre>{@code G(y) = 0}</pre>
 *
 * with more unknowns than equations, whose solutions form a curve or a manifold. A {@link
 * org.lagfold.api.continuation.DefiningSystem} poses it as a {@link org.lagfold.api.continuation.ZeroProblem} and gives
 * a first solution. A {@link org.lagfold.api.continuation.Continuation} covers the solutions from there, and a {@link
 * org.lagfold.api.continuation.Corrector} solves the square systems that arise on the way.
 */
package org.lagfold.api.continuation;
