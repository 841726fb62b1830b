package org.lagfold.study;

import java.util.List;
import java.util.Map;
import org.lagfold.api.Plugin;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.wrapper.Wrapper;

/** What a step does: follow a branch, or run an analysis. */
sealed interface Task {
    Plugin provider();

    /** Follows the solutions of a defining system. */
    record Follow(DefiningSystem provider, Map<String, List<Double>> marks) implements Task {}

    /** Runs a job that an analysis has planned. */
    record Analyse(Analysis provider, Analysis.Job job, List<Wrapper.Wrapping> wrappings) implements Task {}
}
