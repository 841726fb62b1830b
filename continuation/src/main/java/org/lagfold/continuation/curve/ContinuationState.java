package org.lagfold.continuation.curve;

import java.util.List;
import java.util.Optional;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.continuation.spectral.EigenvaluePath;

/**
 * The last point of one side of a branch, with what the next step needs to know of the past.
 *
 * @param turning the last clear sign of the first parameter's change, or 0
 * @param braking the share of its speed that the first parameter lost, per unit length, over the last step
 * @param bend half the second derivative of the curve, roughly
 * @param lastStep the length of the step that led here; 0 at the start
 */
record ContinuationState(
        Chart chart,
        CurvePoint node,
        Spectrum spectrum,
        List<EigenvaluePath> paths,
        int turning,
        double braking,
        double[] bend,
        double lastStep) {
    static ContinuationState first(Chart chart, CurvePoint node, Spectrum spectrum, String parameter) {
        List<EigenvaluePath> paths = EigenvaluePath.begin(spectrum);
        if (paths.stream().noneMatch(EigenvaluePath::isNeutral)) {
            return new ContinuationState(
                    chart, node, spectrum, paths, chart.turning(node, parameter), 0, new double[node.y().length], 0);
        }
        // On a fold the tangent's sign is noise, and on a branch point the determinant's.
        boolean fold = Math.abs(chart.component(node.tangent(), parameter)) < FirstPoint.ACROSS;
        return new ContinuationState(
                chart,
                fold ? node : CurvePoint.singular(node.y(), node.tangent(), node.error()),
                spectrum,
                paths,
                0,
                0,
                new double[node.y().length],
                0);
    }

    ContinuationState bending(double[] term) {
        return new ContinuationState(chart, node, spectrum, paths, turning, braking, term, lastStep);
    }

    /** The edge of a bound towards which the tangent points. */
    double edgeAhead(Seed.Bound bound) {
        return node.tangent()[chart.index(bound.name())] > 0
                ? bound.range().high()
                : bound.range().low();
    }

    /** The arclength to that edge, along the tangent. */
    double wayTo(Seed.Bound bound) {
        int k = chart.index(bound.name());
        return (edgeAhead(bound) - node.y()[k]) / node.tangent()[k];
    }

    Arc arcTo(CurvePoint end) {
        return Arc.between(chart, node, spectrum, end);
    }

    /** With this point as the problem's reference solution, and on a mesh that suits it. */
    ContinuationState recentred() {
        Chart centred = chart.with(chart.problem().centredAt(node.y()));
        List<double[]> here = List.of(node.y());
        if (node.isSingular()) {
            ContinuationState state = completedOn(centred);
            return state.adaptedTo(here, Optional.empty()).orElse(state);
        }
        // On a new mesh the node gets its tangent and determinant there, and needs none on the old.
        return at(centred, node).adaptedTo(here, Optional.empty()).orElseGet(() -> completedOn(centred));
    }

    private ContinuationState completedOn(Chart other) {
        return other.node(node.y(), node.error(), node.tangent())
                .map(moved -> at(other, moved))
                .orElse(this);
    }

    /**
     * On a mesh that suits these solutions better, if there is one and this point can be found on it.
     *
     * @param pin what the point keeps; without one it moves across the branch
     */
    Optional<ContinuationState> adaptedTo(List<double[]> solutions, Optional<Constraint> pin) {
        return chart.problem().adapted(solutions).flatMap(transfer -> {
            Chart other = chart.with(transfer.problem());
            double[] y = transfer.map().apply(node.y());
            double[] tangent = other.unit(transfer.map().apply(node.tangent()));
            return (node.isSingular()
                            ? Optional.of(CurvePoint.singular(y, tangent, node.error()))
                            : other.node(y, pin.orElseGet(() -> new Constraint.Plane(y, tangent)), tangent))
                    .map(moved -> at(other, moved).bending(transfer.map().apply(bend)));
        });
    }

    ContinuationState at(Chart other, CurvePoint moved) {
        return new ContinuationState(other, moved, spectrum, paths, turning, braking, bend, lastStep);
    }
}
