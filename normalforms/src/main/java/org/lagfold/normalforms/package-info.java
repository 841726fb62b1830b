/**
 * Normal forms at bifurcations of equilibria, and predictors for the branches that leave them. Power series for the centre
 * manifold, {@code x = h(z)}, and for the flow on it, {@code z' = g(z)}, are substituted in the equations. Each degree
 * gives a homological equation
 *
 * <pre>{@code D(lambda) h_k = R_k - D'(lambda) q g_k}</pre>
 *
 * with the characteristic matrix D, a sum lambda of critical roots, and a remainder R of lower degrees. Where D is singular,
 * the condition for a solution gives the coefficient {@code g_k} (Kuznetsov, 2004, section 8.7).
 */
package org.lagfold.normalforms;
