package org.lagfold.study;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.lagfold.api.Plugin;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.survey.Survey;
import org.lagfold.api.wrapper.Wrapper;

/** What a step does. */
sealed interface Task {
    Plugin provider();

    /** A task whose results are branches. */
    sealed interface Branching extends Task {
        /** The defining systems that it may follow. */
        List<DefiningSystem> systems();

        Map<String, List<Double>> marks();

        /** The types of the bifurcations that it can report. */
        default Set<String> detects() {
            return systems().stream()
                    .flatMap(system -> system.detects().stream())
                    .collect(Collectors.toSet());
        }
    }

    /** Follows the solutions of a defining system. */
    record Follow(DefiningSystem provider, Map<String, List<Double>> marks) implements Branching {
        @Override
        public List<DefiningSystem> systems() {
            return List.of(provider);
        }
    }

    /** Lets a survey choose what to follow. */
    record Explore(Survey provider, List<DefiningSystem> systems, Map<String, List<Double>> marks)
            implements Branching {}

    /** Runs a job that an analysis has planned. */
    record Analyse(Analysis provider, Analysis.Job job, List<Wrapper.Wrapping> wrappings) implements Task {}
}
