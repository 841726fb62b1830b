package org.lagfold.study;

import java.util.Map;
import java.util.Optional;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.Origin;

/** How a step begins. */
sealed interface Start {
    /** From what the study says; an analysis has no origin, as it reads its own keys. */
    record Given(Optional<Origin> origin, NamedValues parameters) implements Start {}

    /**
     * From another step.
     *
     * @param point absent if it is the end of that step's motion
     * @param set the parameter values that replace those there
     */
    record From(String step, Optional<PointReference> point, Map<String, Double> set) implements Start {}
}
