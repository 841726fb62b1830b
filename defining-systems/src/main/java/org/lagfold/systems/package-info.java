/**
 * What all defining systems share. Each writes a kind of solution of
 *
 * <pre>{@code M x'(t) = f(x(t), x(t - tau_1), ..., x(t - tau_d), p)}</pre>
 *
 * as a system {@code G(y) = 0} for a continuation to follow (Krauskopf and Sieber, <i>Bifurcation Analysis of Systems with
 * Delays</i>). Here are the right-hand side on a history, with the chain rule for delays that depend on the state; the free
 * parameters; the scales of all unknowns; and null vectors as smooth functions.
 */
package org.lagfold.systems;
