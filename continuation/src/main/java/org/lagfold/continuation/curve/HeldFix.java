package org.lagfold.continuation.curve;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.lagfold.api.continuation.Corrector;

/** A point that a constraint defines: a start, a mark, or an end at a bound. */
record HeldFix(Chart chart, double[] y, double solverError, Constraint constraint) implements Fix {
    static Optional<HeldFix> near(Chart chart, double[] start, Constraint constraint) {
        return chart.correct(start, constraint, Corrector.Guess.ROUGH)
                .map(solved -> new HeldFix(chart, solved.y(), solved.error(), constraint));
    }

    /** A node, held by the plane across its tangent. */
    static HeldFix across(Chart chart, Node node) {
        return new HeldFix(chart, node.y(), node.error(), new Constraint.Plane(node.y(), node.tangent()));
    }

    @Override
    public double error(int unknown) {
        return unscaled(unknown, solverError);
    }

    @Override
    public HeldFix on(Chart finer, UnaryOperator<double[]> map) {
        return near(finer, map.apply(y), constraint.moved(map))
                .filter(fix -> finer.distance(fix.y, map.apply(y)) < 0.5)
                .orElseThrow(StepRejected::noConvergence);
    }
}
