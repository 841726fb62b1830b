/**
 * The largest Floquet multipliers of a periodic orbit. They are the eigenvalues of the monodromy operator, which advances
 * a history by one period T of
 *
 * <pre>{@code M x'(t) = sum of A_j(t) x(t - tau_j(t)).}</pre>
 *
 * <p>The operator is discretized by collocation (Luzyanina and Engelborghs, 2002), and applied without being formed in
 * Arnoldi's iteration (Saad, 2011). The trivial multiplier is deflated, and its error measures that of the others.
 */
package org.lagfold.stability.floquet;
