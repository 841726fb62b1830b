package org.lagfold.continuation.curve;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lagfold.api.Context;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.continuation.spectral.EigenvaluePath;

/** Tells the user, once for each kind, where the results along a branch need care. */
final class Warnings {
    /** A step control that closes in on a touch leaves an eigenvalue critical at fewer points. */
    private static final int LONG_CRITICAL = 6;

    private static final int MOST_STRETCHES = 5;

    /** A step may outrun its mesh by so many tolerances; the next one catches up. */
    private static final double MESH_SLACK = 30;

    private final Context context;
    private final Set<String> told = new HashSet<>();
    private final Map<Continuation.Side, String> doubtfulSince = new HashMap<>();
    private int stretches;
    private boolean illConditioned;

    Warnings(Context context) {
        this.context = context;
    }

    void check(Chart chart, double[] y, double solverError, Spectrum spectrum, List<EigenvaluePath> paths) {
        if (solverError > Math.max(1e-8, 100 * chart.problem().accuracy())) {
            illConditioned = true;
            once(
                    "The equations are so nearly singular that rounding errors exceed the tolerance. Mind the points' errors",
                    chart,
                    y);
        }
        spectrum.doubt()
                .ifPresent(doubt -> once(
                        "Stability is unknown on the branch or a part of it, and there only"
                                + " folds and branch points are detected: " + doubt,
                        chart,
                        y));
        if (paths.stream().anyMatch(path -> path.criticalFor() >= LONG_CRITICAL)) {
            once(
                    "An eigenvalue stays critical over several steps, as near a degenerate point, or with a continuous symmetry or"
                            + " linear equations. It is not counted as unstable, and branch points may be missed",
                    chart,
                    y);
        }
        if (missesTolerance(chart, y)) {
            once(
                    "The mesh does not reach the tolerance. Try collocation of another degree, or a larger tolerance",
                    chart,
                    y);
        }
    }

    /** Compares the spectrum by which the branch was searched with that of the same point on a finer mesh. */
    void confirm(Chart chart, double[] y, Spectrum searched, Spectrum finer) {
        if (CriticalSpectra.disagree(searched.with(chart.problem().held(y)), finer)) {
            once(
                    "A finer mesh gives another unstable count, so stability is not resolved and bifurcations may be missing."
                            + " Try a smaller tolerance or more intervals",
                    chart,
                    y);
        }
    }

    static boolean missesTolerance(Chart chart, double[] y) {
        return chart.problem().meshError(y) > MESH_SLACK;
    }

    /** Takes each stepped point of a side, and reports a stretch of unknown stability once it is over. */
    void follow(Continuation.Side side, Chart chart, double[] y, Spectrum spectrum) {
        if (!spectrum.trusted()) {
            doubtfulSince.putIfAbsent(side, chart.describe(y));
            return;
        }
        String since = doubtfulSince.remove(side);
        if (since != null && ++stretches <= MOST_STRETCHES) {
            context.warn("Stability is unknown from " + since + " to " + chart.describe(y)
                    + ", so a bifurcation there may be missing."
                    + (stretches == MOST_STRETCHES ? " Further such stretches are not listed." : ""));
        }
    }

    boolean wasIllConditioned() {
        return illConditioned;
    }

    private void once(String message, Chart chart, double[] y) {
        if (told.add(message)) {
            String where = chart.describe(y);
            context.warn(message + (where.isEmpty() ? "." : " (first at " + where + ")."));
        }
    }
}
