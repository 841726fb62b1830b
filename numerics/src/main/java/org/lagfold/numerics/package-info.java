/**
 * Small tools that several providers need: arithmetic on arrays, permutations, zeros and maxima in one variable, and
 * the linear conditions that make a system square or fix a phase.
 */
package org.lagfold.numerics;
