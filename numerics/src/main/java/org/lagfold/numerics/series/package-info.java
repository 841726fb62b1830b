/**
 * Power series in several variables with complex coefficients, cut off at a total degree. Evaluating a model on them
 * gives its Taylor coefficients without differences.
 */
package org.lagfold.numerics.series;
