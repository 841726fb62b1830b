package org.lagfold.continuation.curve;

import java.util.Optional;
import org.lagfold.api.continuation.Seed;
import org.lagfold.numerics.Vectors;

/**
 * Takes one step by a predictor of second order and the corrector, and checks its geometry (Allgower and Georg, 1990,
 * chapters 2 and 6). A step that would leave the box lands on its
 * edge, since the equations may be undefined beyond.
 */
final class PredictorCorrector {

    /** A step that changed the parameter too much is tried again for this share of {@code max-step}. */
    private static final double RETRY = 0.97;

    /** A step may be this much longer if it then reaches a bound, which spares a tiny last one. */
    private static final double STRETCH = 1.005;

    /** A parameter that keeps less than this share of its speed on an edge has a fold there. */
    private static final double FOLD_ON_EDGE = 0.02;

    /** A determinant that keeps less than this share of its size on an edge has a branch point there. */
    private static final double SINGULAR_ON_EDGE = 1e-6;

    /** In place of an angle: a forced step may turn in any way, and slide so many lengths along a corner. */
    private static final double ANY_TURN = 100;

    /** A circle leaves its tangent by half the angle times the length; the corrector may move a little further. */
    private static final double OFFSET_PER_ANGLE = 0.6;

    private final BranchTask task;
    private final ContinuationState state;

    private final boolean forced;

    /** A forced step is taken even round a corner. */
    PredictorCorrector(BranchTask task, ContinuationState state, boolean forced) {
        this.task = task;
        this.state = state;

        this.forced = forced;
    }

    /**
     * The node about this far along, or nearer for a bound or {@code max-step}. Throws {@link StepRejected} if none.
     */
    CurvePoint reach(double length) {
        CurvePoint to = landing(length).orElseGet(() -> along(length));
        int k = state.chart().index(task.parameter());
        double change = Math.abs(to.y()[k] - state.node().y()[k]);
        return change > task.maxStep() ? reach(RETRY * length * task.maxStep() / change) : to;
    }

    private CurvePoint along(double length) {
        double[] predictor = predictor(length);
        return corrected(predictor, new Constraint.Plane(predictor, state.node().tangent()), length);
    }

    /**
     * Nothing where a fold or branch point lies on the edge: the parameter does not fix that, so a step must pass it.
     */
    private Optional<CurvePoint> landing(double length) {
        CurvePoint from = state.node();
        Optional<Constraint.Pin> pin = Optional.empty();
        double distance = STRETCH * length;
        for (Seed.Bound bound : task.bounds()) {
            double toEdge = state.wayTo(bound);
            if (toEdge > 0 && toEdge < distance) {
                distance = toEdge;
                pin = Optional.of(new Constraint.Pin(bound.name(), state.edgeAhead(bound)));
            }
        }
        if (pin.isEmpty()) {
            return Optional.empty();
        }
        try {
            CurvePoint to = corrected(predictor(distance), pin.get(), distance);
            double slowing = state.chart().component(to.tangent(), pin.get().name())
                    / state.chart().component(from.tangent(), pin.get().name());
            boolean singular =
                    !from.isSingular() && Math.abs(to.determinant().over(from.determinant())) < SINGULAR_ON_EDGE;
            return (slowing < FOLD_ON_EDGE || singular) && passes(length) ? Optional.empty() : Optional.of(to);
        } catch (StepRejected e) {
            return Optional.empty();
        }
    }

    private boolean passes(double length) {
        try {
            along(length);
            return true;
        } catch (StepRejected e) {
            return false;
        }
    }

    private double[] predictor(double distance) {
        double[] predictor =
                Vectors.plus(state.node().y(), distance, state.node().tangent());
        Vectors.add(predictor, distance * distance, state.bend());
        return predictor;
    }

    private CurvePoint corrected(double[] predictor, Constraint constraint, double distance) {
        Chart chart = state.chart();
        CurvePoint from = state.node();
        CurvePoint to = chart.node(predictor, constraint, from.tangent()).orElseThrow(StepRejected::noConvergence);
        double allowed = forced ? ANY_TURN : StepSizeControl.LARGEST_ANGLE;
        if (chart.distance(from.tangent(), to.tangent()) > allowed
                || chart.distance(to.y(), predictor)
                        > OFFSET_PER_ANGLE * allowed * distance + 10 * (from.error() + chart.tolerance())) {
            throw new StepRejected("the branch turns too sharply");
        }
        return to;
    }
}
