package org.lagfold.simulation.flow;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Sparsity;
import org.lagfold.api.model.Switches;

/**
 * An initial-value problem and how to solve it.
 *
 * @param switches the model's, compiled once for many problems
 * @param span about how long the run will be
 * @param longestStep a bound on the step size
 * @param memory how much of the past to keep at the least
 * @param tangents how many solutions of the variational equation to carry along
 */
public record Problem(
        Model model,
        Optional<Switches> switches,
        NamedValues parameters,
        History history,
        Context context,
        double tolerance,
        double span,
        OptionalDouble forcingPeriod,
        double longestStep,
        double memory,
        int tangents) {

    int variables() {
        return model.variables().size();
    }

    /** The state and its tangents form one vector of this length. */
    int dimension() {
        return variables() * (tangents + 1);
    }

    /** The tangents need less accuracy than the state. */
    double tangentTolerance() {
        return Math.max(tolerance, history.pinned() ? 1e-9 : 1e-7);
    }

    /** Whether a delay depends on the state. */
    boolean delaysMove() {
        Sparsity sparsity = model.sparsity();
        int states = model.arguments().states();
        return IntStream.range(sparsity.end(variables() - 1), sparsity.entries())
                .anyMatch(entry -> sparsity.column(entry) < states);
    }
}
