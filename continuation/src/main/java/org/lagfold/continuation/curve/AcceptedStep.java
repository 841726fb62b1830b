package org.lagfold.continuation.curve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.continuation.spectral.Crossing;
import org.lagfold.continuation.spectral.SpectralStep;
import org.lagfold.numerics.Vectors;

/**
 * One accepted step: its special points, and the point that it leads to.
 *
 * @param risk how near the eigenvalues came to having it rejected, from 0 to 1
 */
record AcceptedStep(List<Point> special, ContinuationState next, Optional<EndPoint> endPoint, double risk) {
    /** No crossing is seen on a step into or out of doubt, so it is never longer than this. */
    private static final double LONGEST_BLIND_STEP = 5e-3;

    /** On a mesh, doubt has no sharp edge, and shorter steps than this would only dither across it. */
    private static double blindStep(Chart chart) {
        return Math.min(LONGEST_BLIND_STEP, 100 * Math.sqrt(chart.problem().accuracy()));
    }

    /** Whether a point inside a step has another unstable count than both ends, which shows missed crossings. */
    private static boolean contradicts(Spectrum inside, Spectrum first, Spectrum last) {
        return CriticalSpectra.disagree(inside, first) && CriticalSpectra.disagree(inside, last);
    }

    /**
     * Examines the curve from the last point to a new one. Throws {@link StepRejected} if that is too far to be sure of.
     *
     * @param firstFromStart whether to report a bifurcation that lies at the last point itself
     * @param forced whether the step is too short to shorten; then nothing is located, and a change is a warning
     */
    static AcceptedStep examine(
            BranchTask task,
            ContinuationState state,
            CurvePoint reached,
            Optional<EndPoint> endPoint,
            boolean firstFromStart,
            boolean forced) {
        Arc arc = state.arcTo(endPoint.map(EndPoint::node).orElse(reached));
        if (!(arc.length() > 0)) {
            return new AcceptedStep(List.of(), state, endPoint, 0);
        }
        Spectrum spectrum = arc.spectrum(arc.length());
        SpectralStep eigenvalues = new SpectralStep(
                state.spectrum(),
                state.paths(),
                spectrum,
                arc.length(),
                arc.from().error() + arc.chart().tolerance());
        BifurcationDetector bifurcations = new BifurcationDetector(task, state, arc);
        boolean open = endPoint.filter(end -> !end.closes() && !end.node().isSingular())
                .isPresent();
        List<Crossing> crossings = eigenvalues.crossings(firstFromStart, open);
        double risk = Math.max(eigenvalues.risk(bifurcations.touches(crossings)), bifurcations.riskOfHiddenFolds());
        if (endPoint.isEmpty() && !bifurcations.nearsTurn()) {
            risk = Math.max(risk, eigenvalues.riskOfChangingBranch());
        }
        List<ArcPoint> located = new ArrayList<>();
        if (forced) {
            if ((bifurcations.folds() && spectrum.trusted())
                    || !crossings.isEmpty()
                    || !state.spectrum().unstable().equals(spectrum.unstable())) {
                task.context()
                        .warn("The branch turns or its stability changes at "
                                + arc.chart().describe(reached.y())
                                + ", but not by a simple bifurcation, so no point is listed. The equations may not be smooth"
                                + " there, or several bifurcations coincide.");
            }
        } else if (spectrum.trusted() != state.spectrum().trusted() && arc.length() > blindStep(arc.chart())) {
            throw new StepRejected("stability is known at one end only");
        } else if (risk > 1) {
            throw StepRejected.unresolvedEigenvalues();
        } else {
            located.addAll(bifurcations.locate(crossings, firstFromStart));
        }
        for (ZeroProblem.Landmark mark : task.landmarks(arc.chart())) {
            for (ConstrainedPoint fix : LevelCrossings.passing(arc, mark.name(), mark.value(), true)) {
                if (!forced
                        && crossings.isEmpty()
                        && !mark.event().isBifurcation()
                        && contradicts(fix.spectrum(Optional.of(spectrum)), state.spectrum(), spectrum)) {
                    throw StepRejected.unresolvedEigenvalues();
                }
                located.add(new ArcPoint(
                        arc.sigma(fix.y()), task.report(fix, List.of(mark.event()), Optional.of(spectrum))));
            }
        }
        located.sort(Comparator.comparingDouble(ArcPoint::sigma));
        int turning = arc.chart().turning(arc.to(), task.parameter());
        ContinuationState next = new ContinuationState(
                arc.chart(),
                arc.to(),
                spectrum,
                eigenvalues.paths().stream()
                        // A neutral eigenvalue that has yet to show its new side must not report the same point again.
                        .map(path -> bifurcations.neutralFound() && path.isNeutral() ? path.forgettingItsSide() : path)
                        .toList(),
                turning != 0 || bifurcations.neutralFound() ? turning : state.turning(),
                bifurcations.braking(),
                Vectors.times(
                        forced ? 0 : 0.5 / arc.length(),
                        Vectors.plus(arc.to().tangent(), -1, arc.from().tangent())),
                arc.length());
        return new AcceptedStep(located.stream().map(ArcPoint::point).toList(), next, endPoint, forced ? 0 : risk);
    }
}
