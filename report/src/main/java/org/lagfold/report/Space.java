package org.lagfold.report;

import java.util.List;
import java.util.stream.Stream;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Solution;

/**
 * The three quantities by which a manifold is placed in space: the free parameters, and after only two of them the
 * first variable.
 */
record Space(List<String> parameters, String variable, boolean steady) {
    /** Takes a step that has points. */
    static Space of(StepResult step) {
        return new Space(
                step.vary().stream().limit(3).map(FreeParameter::name).toList(),
                level(step.points().get(0).solution()).names().get(0),
                step.points().get(0).solution() instanceof Equilibrium);
    }

    List<String> names() {
        return Stream.concat(parameters.stream(), Stream.of(steady ? variable : "max " + variable))
                .limit(3)
                .toList();
    }

    Xyz position(Point point) {
        Solution solution = point.solution();
        NamedValues values = solution.parameters();
        return new Xyz(
                values.get(parameters.get(0)),
                values.get(parameters.get(1)),
                parameters.size() > 2
                        ? values.get(parameters.get(2))
                        : level(solution).get(variable));
    }

    /** An equilibrium's state, or another solution's maxima. */
    static NamedValues level(Solution solution) {
        if (solution instanceof Equilibrium equilibrium) {
            return equilibrium.state();
        }
        return solution instanceof Orbit orbit ? orbit.max() : ((Connection) solution).max();
    }
}
