package org.lagfold.diagram;

import java.util.List;
import org.lagfold.api.Option;
import org.lagfold.api.survey.Survey;

/**
 * Everything that can be reached from a rough state. It knows no kind of solution: {@link Moves} asks the defining
 * systems what can start where, {@link Known} recognises what has been found, and {@link Exploration} keeps the order.
 */
public final class Diagram implements Survey {
    static final Option<Integer> DEPTH = Option.count(
            "depth", 0, 20, "How many times in a row to switch from orbits to other orbits; 2 unless given.");
    static final Option<Integer> MAX_BRANCHES =
            Option.count("max-branches", 1, 100_000, "The most branches in a diagram; 100 unless given.");

    private static final int DEFAULT_DEPTH = 2;
    private static final int DEFAULT_BRANCHES = 100;

    @Override
    public String id() {
        return "diagram";
    }

    @Override
    public String description() {
        return "All branches in one parameter, and in two the curves of their bifurcations.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(DEPTH, MAX_BRANCHES);
    }

    @Override
    public void run(Request request, Log log) {
        int depth = request.start().context().setting(DEPTH).orElse(DEFAULT_DEPTH);
        int branches = request.start().context().setting(MAX_BRANCHES).orElse(DEFAULT_BRANCHES);
        new Exploration(request, log, depth, branches).run();
    }
}
