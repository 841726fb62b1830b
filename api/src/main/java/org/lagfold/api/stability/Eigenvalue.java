package org.lagfold.api.stability;

import org.lagfold.api.Complex;

/**
 * A characteristic root or a Floquet multiplier.
 *
 * @param value its imaginary part is exactly zero if it is real
 * @param error an estimate of its absolute error; nearer than this to the critical line, it counts as critical
 */
public record Eigenvalue(Complex value, double error) {}
