package org.lagfold.study;

import java.util.Map;
import java.util.Objects;
import org.lagfold.api.report.StepResult;
import org.lagfold.study.store.Recipe;
import org.lagfold.study.store.ResultFolder;

/**
 * Where a run stores its steps.
 *
 * @param kept the steps that an earlier run has left there, and that need no computing
 */
record Storage(ResultFolder folder, Map<String, Recipe> recipes, Map<String, StepResult> kept) {
    Recipe recipe(StepPlan step) {
        return Objects.requireNonNull(recipes.get(step.name()));
    }
}
