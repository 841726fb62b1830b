package org.lagfold.continuation.curve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.lagfold.api.Complex;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/** Makes the spectrum at a located point agree with what was found there, and tells where it cannot. */
final class CriticalSpectra {
    /** A multiplier farther than this from 1 is not the one that makes a point singular. */
    private static final double NEAR_NEUTRAL = 0.01;

    private CriticalSpectra() {}

    /**
     * At a singular point of a curve. The singularity may be a multiplier's elsewhere on the circle, and then none is
     * near 1.
     */
    static Spectrum withNeutral(Spectrum spectrum) {
        boolean elsewhere = spectrum.kind() == Spectrum.Kind.MULTIPLIERS
                && spectrum.eigenvalues().stream()
                        .allMatch(e -> e.value().minus(Complex.ONE).abs() > NEAR_NEUTRAL);
        return elsewhere ? spectrum : withCritical(spectrum, spectrum.kind().neutral(), 1);
    }

    /** Whether the unstable counts differ, on whichever side the critical eigenvalues may lie. */
    static boolean disagree(Spectrum one, Spectrum other) {
        return one.trusted()
                && other.trusted()
                && (beyond(one, 0) > beyond(other, -1) || beyond(other, 0) > beyond(one, -1));
    }

    private static long beyond(Spectrum spectrum, int side) {
        return spectrum.eigenvalues().stream()
                .filter(e -> spectrum.side(e) > side)
                .count();
    }

    /** Widens the errors of the eigenvalues nearest to a value and its conjugate, so that they count as critical. */
    static Spectrum withCritical(Spectrum spectrum, Complex near, int multiplicity) {
        Complex upper = new Complex(near.re(), Math.abs(near.im()));
        List<Eigenvalue> byDistance = new ArrayList<>(spectrum.eigenvalues());
        byDistance.sort(Comparator.comparingDouble(
                e -> new Complex(e.value().re(), Math.abs(e.value().im()))
                        .minus(upper)
                        .abs()));
        int critical = Math.min(byDistance.size(), near.im() == 0 ? multiplicity : 2 * multiplicity);
        for (int k = 0; k < critical; k++) {
            Eigenvalue e = byDistance.get(k);
            byDistance.set(
                    k,
                    new Eigenvalue(
                            e.value(),
                            Math.max(e.error(), Math.abs(spectrum.kind().growth(e.value())))));
        }
        return new Spectrum(spectrum.kind(), byDistance, spectrum.floor(), spectrum.essential(), spectrum.doubt());
    }
}
