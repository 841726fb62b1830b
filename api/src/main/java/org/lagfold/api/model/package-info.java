/**
 * The equations
 *
 * <pre>{@code M x'(t) = f(x(t), x(t - tau_1), ..., x(t - tau_d), p, t)}</pre>
 *
 * as providers see them. The matrix M is constant, and singular if there are algebraic equations. A delay may depend on
 * the parameters p, the time and the state. A {@link org.lagfold.api.model.Model} gives the values and the sparse
 * derivatives of f and of the delays.
 */
package org.lagfold.api.model;
