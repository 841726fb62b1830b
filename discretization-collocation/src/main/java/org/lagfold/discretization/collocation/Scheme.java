package org.lagfold.discretization.collocation;

import org.lagfold.numerics.polynomial.Quadrature;

/** What all the meshes of one branch share. */
record Scheme(int degree, Quadrature gauss, Quadrature radau, boolean fixedSize) {
    static Scheme of(int degree, boolean fixedSize) {
        return new Scheme(degree, Quadrature.gauss(degree), Quadrature.radau(degree), fixedSize);
    }
}
