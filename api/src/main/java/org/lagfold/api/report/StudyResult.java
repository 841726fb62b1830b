package org.lagfold.api.report;

import java.util.List;
import java.util.NoSuchElementException;
import org.lagfold.api.NamedValues;

/**
 * The results of a study.
 *
 * @param equations as the user wrote them; empty for a model written in Java
 * @param parameters the values that the steps begin with
 * @param overrides what the run changed in the study file, each as {@code NAME = VALUE}
 * @param steps in the order of the study
 */
public record StudyResult(
        String title, String equations, NamedValues parameters, List<String> overrides, List<StepResult> steps) {

    public StudyResult {
        overrides = List.copyOf(overrides);
        steps = List.copyOf(steps);
    }

    /** Whether no step failed. */
    public boolean complete() {
        return steps.stream().allMatch(StepResult::complete);
    }

    /**
     * The step of that name.
     *
     * @throws NoSuchElementException if there is none
     */
    public StepResult step(String name) {
        return steps.stream()
                .filter(step -> step.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException("there is no step '" + name + "' among "
                        + steps.stream().map(StepResult::name).toList()));
    }

    /** The same study with other steps. */
    public StudyResult withSteps(List<StepResult> others) {
        return new StudyResult(title, equations, parameters, overrides, others);
    }
}
