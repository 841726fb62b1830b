package org.lagfold.simulation;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Option;
import org.lagfold.api.analysis.Setup;
import org.lagfold.api.model.Forcing;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Switches;
import org.lagfold.simulation.flow.Flow;
import org.lagfold.simulation.flow.History;
import org.lagfold.simulation.flow.Problem;

/** A step's equations, and the keys that say how to integrate them. */
record Solver(Model model, Optional<Switches> switches, Optional<Forcing> forcing, double longestStep, double memory) {
    private static final Option<Double> MAX_TIME_STEP = Option.positive("max-time-step", "the longest step");
    private static final Option<Double> MEMORY = Option.positive("memory", "how much of the past to keep");

    static final List<String> KEYS = List.of(MAX_TIME_STEP.key(), MEMORY.key());

    static Solver read(Setup setup) {
        return new Solver(
                setup.model(),
                setup.model().switches(),
                setup.forcing(),
                value(setup, MAX_TIME_STEP).orElse(Double.POSITIVE_INFINITY),
                value(setup, MEMORY).orElse(0.0));
    }

    static <T> Optional<T> value(Setup setup, Option<T> option) {
        return setup.key(option.key()).map(key -> key.as(option));
    }

    /** A flow that is to run for about so long. */
    Flow start(NamedValues parameters, History history, double span, int tangents, Context context) {
        OptionalDouble period = forcing.stream()
                .mapToDouble(f -> f.period().applyAsDouble(parameters))
                .findAny();
        // Steps that are long beside the forcing could miss it altogether.
        double bound = period.orElse(Double.POSITIVE_INFINITY) / 4;
        return new Flow(new Problem(
                model,
                switches,
                parameters,
                history,
                context,
                context.tolerance(),
                span,
                period,
                Math.min(longestStep, bound),
                memory,
                tangents));
    }
}
