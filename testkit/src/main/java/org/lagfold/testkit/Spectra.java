package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.Complex;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/** Compares a spectrum with the exact one. */
final class Spectra {
    private Spectra() {}

    /**
     * Every eigenvalue beyond the floor is listed as often as it occurs, and each within its own error.
     *
     * @param accuracy the largest relative error that an eigenvalue which matters for stability may claim
     */
    static void assertMatches(Spectrum.Kind kind, List<Complex> exact, Spectrum spectrum, double accuracy) {
        assertEquals(kind, spectrum.kind());
        assertEquals(Optional.empty(), spectrum.doubt());
        List<Complex> left = new ArrayList<>(exact);
        for (Eigenvalue found : spectrum.eigenvalues()) {
            assertFalse(left.isEmpty(), () -> "there are too many in " + spectrum);
            Complex nearest = Collections.min(
                    left, Comparator.comparingDouble(z -> z.minus(found.value()).abs()));
            assertTrue(
                    nearest.minus(found.value()).abs() <= found.error() + 1e-13 * nearest.abs(),
                    () -> found + " is beyond its error from " + nearest + ", the nearest that is not yet matched");
            assertTrue(
                    found.error() < accuracy * (1 + nearest.abs())
                            || (kind == Spectrum.Kind.MULTIPLIERS && nearest.abs() < 0.5),
                    () -> found + " is too inaccurate");
            assertTrue(
                    found.value().im() == 0 || Math.abs(found.value().im()) > 1e-14 * nearest.abs(),
                    () -> found + " should be exactly real");
            left.remove(nearest);
        }
        // A floor may be the next eigenvalue itself.
        assertEquals(
                List.of(),
                left.stream()
                        .filter(z -> kind.growth(z) > spectrum.floor() + (kind == Spectrum.Kind.ROOTS ? 0 : accuracy))
                        .toList(),
                "missing above the floor");
        assertTrue(spectrum.floor() < 0, "the floor must lie on the stable side");
        assertTrue(
                spectrum.eigenvalues().size() >= Math.min(6, exact.size()), () -> "there are too few in " + spectrum);
        assertEquals(
                exact.stream().filter(z -> kind.growth(z) > 1e-14).count(),
                spectrum.unstable().orElseThrow(),
                "the number of unstable ones");
    }
}
