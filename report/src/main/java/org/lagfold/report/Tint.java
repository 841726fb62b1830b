package org.lagfold.report;

import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Spectrum;

/** How stability colours a manifold, from Okabe and Ito's palette. */
enum Tint {
    STABLE("stable", 0x56b4e9),
    UNSTABLE("unstable", 0xe69f00),
    UNKNOWN("stability unknown", 0xc8c8c8);

    private final String meaning;
    private final int rgb;

    Tint(String meaning, int rgb) {
        this.meaning = meaning;
        this.rgb = rgb;
    }

    String meaning() {
        return meaning;
    }

    /** At a brightness from 0 to 1. */
    String colour(double brightness) {
        return Pen.hex(Pen.mix(0, rgb, brightness));
    }

    /** Takes what {@link #growth} gives. */
    static Tint of(double growth) {
        return Double.isNaN(growth) ? UNKNOWN : growth > 0 ? UNSTABLE : STABLE;
    }

    /**
     * That of the leading eigenvalue, or NaN if it says nothing of stability.
     *
     * @param critical whether the point lies on a manifold of bifurcations, so that only the other eigenvalues count
     */
    static double growth(Point point, boolean critical) {
        Spectrum spectrum = point.spectrum();
        return !spectrum.trusted() || point.isConnection()
                ? Double.NaN
                : spectrum.eigenvalues().stream()
                        .filter(e -> !critical || spectrum.side(e) != 0)
                        .mapToDouble(
                                e -> spectrum.side(e) == 0 ? 0 : spectrum.kind().growth(e.value()))
                        .max()
                        .orElse(-1);
    }
}
