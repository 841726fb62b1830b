/**
 * Equilibria, {@code f(x, ..., x, p) = 0}, and the curves of their bifurcations. With the characteristic matrix D, a curve
 * adds one of these conditions and a normalization (Govaerts, 2000; Kuznetsov, 2004, chapter 10):
 *
 * <pre>{@code
 * fold            D(0) v = 0
 * Hopf point      D(i w) q = 0
 * branch point    u D(0) = 0 and u f_p = 0, with a dummy unknown that unfolds f = 0
 * }</pre>
 */
package org.lagfold.systems.equilibria;
