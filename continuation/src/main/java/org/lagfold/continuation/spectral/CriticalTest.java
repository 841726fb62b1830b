package org.lagfold.continuation.spectral;

import java.util.ArrayList;
import java.util.List;
import org.lagfold.api.Complex;
import org.lagfold.api.Measure;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/** The ways in which a cluster of eigenvalues can be critical, each with its test function; see the package. */
public enum CriticalTest {
    /** A real root is 0, or a real multiplier 1. */
    NEUTRAL,
    /** A real multiplier is -1. */
    FLIP,
    /** The two of a cluster that is its own conjugate are critical, or are real and make a neutral saddle. */
    CONJUGATE_PAIR,
    /** One of a cluster off the real axis is critical. */
    COMPLEX;

    /** The test function, with the noise that the eigenvalues' errors give it. */
    Measure test(Spectrum.Kind kind, List<Eigenvalue> cluster) {
        List<Eigenvalue> factors = new ArrayList<>();
        for (Eigenvalue z : cluster) {
            switch (this) {
                case NEUTRAL -> factors.add(new Eigenvalue(z.value().minus(kind.neutral()), z.error()));
                case FLIP -> factors.add(new Eigenvalue(z.value().plus(Complex.ONE), z.error()));
                case COMPLEX ->
                    cluster.forEach(w ->
                            factors.add(paired(kind, z, new Eigenvalue(w.value().conjugate(), w.error()))));
                case CONJUGATE_PAIR -> {}
            }
        }
        return product(this == CONJUGATE_PAIR ? List.of(paired(kind, cluster.get(0), cluster.get(1))) : factors);
    }

    /** The eigenvalue of the bialternate product, which vanishes if the two mirror each other across the line. */
    private static Eigenvalue paired(Spectrum.Kind kind, Eigenvalue z, Eigenvalue w) {
        return kind == Spectrum.Kind.ROOTS
                ? new Eigenvalue(z.value().plus(w.value()), z.error() + w.error())
                : new Eigenvalue(
                        z.value().times(w.value()).minus(Complex.ONE),
                        z.error() * w.value().abs() + w.error() * z.value().abs());
    }

    private static Measure product(List<Eigenvalue> factors) {
        Complex product = Complex.ONE;
        double noise = 0;
        for (Eigenvalue factor : factors) {
            noise = noise * (factor.value().abs() + factor.error()) + product.abs() * factor.error();
            product = product.times(factor.value());
        }
        return new Measure(product.re(), noise);
    }
}
