package org.lagfold.report;

import java.util.Optional;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Spectrum;

/** How stability is drawn. A connection has none: its points list their saddle's roots. */
enum LineStyle {
    STABLE("stable", "none"),
    UNSTABLE("unstable", "5 5"),
    UNKNOWN("stability unknown", "0.1 4.5"),
    CONNECTION("connection", "12 5 0.1 5");

    private final String meaning;
    private final String dashes;

    LineStyle(String meaning, String dashes) {
        this.meaning = meaning;
        this.dashes = dashes;
    }

    /** On a curve of bifurcations the style speaks of the eigenvalues that are not critical. */
    String meaning(boolean critical) {
        return critical && (this == STABLE || this == UNSTABLE) ? "otherwise " + meaning : meaning;
    }

    String dashes() {
        return dashes;
    }

    /**
     * The style between two neighbouring points. A bifurcation belongs to both sides, so the other end decides, and
     * the style changes exactly there. Ends that contradict each other leave the segment unknown.
     *
     * @param critical whether they lie on a curve of bifurcations, so that only the other eigenvalues count
     */
    static LineStyle between(Point a, Point b, boolean critical) {
        if (a.isConnection()) {
            return CONNECTION;
        }
        Optional<LineStyle> first = at(a, critical);
        Optional<LineStyle> second = at(b, critical);
        if (first.isPresent() && second.isPresent()) {
            return first.equals(second) ? first.get() : UNKNOWN;
        }
        return first.or(() -> second).orElse(isUnstable(a) || isUnstable(b) ? UNSTABLE : UNKNOWN);
    }

    /** What a point says about its neighbourhood; nothing if it is critical. */
    private static Optional<LineStyle> at(Point point, boolean criticalThroughout) {
        Spectrum spectrum = point.spectrum();
        if (point.events().stream().anyMatch(Event::isBifurcation)) {
            return Optional.empty();
        }
        if (!spectrum.trusted()) {
            // The first and last orbits of a branch may be equilibria, which have no multipliers.
            return point.events().isEmpty() ? Optional.of(UNKNOWN) : Optional.empty();
        }
        if (isUnstable(point)) {
            return Optional.of(UNSTABLE);
        }
        boolean critical = spectrum.eigenvalues().stream().anyMatch(e -> spectrum.side(e) == 0);
        return critical && !criticalThroughout ? Optional.empty() : Optional.of(STABLE);
    }

    private static boolean isUnstable(Point point) {
        return point.spectrum().unstable().orElse(0) > 0;
    }
}
