/**
 * The rightmost roots of the characteristic equation of an equilibrium,
 *
 * <pre>{@code det(lambda M - sum of A_j exp(-lambda tau_j)) = 0.}</pre>
 *
 * <p>A discretization gives guesses (Breda, Maset and Vermiglio, 2005; Engelborghs and Roose, 2002), Newton's method
 * refines them on the exact equation, and the argument principle shows that none is missing right of a line. Michiels and
 * Niculescu (2007) have the theory, also for neutral equations.
 */
package org.lagfold.stability.roots;
