package org.lagfold.study;

import java.util.Map;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.Origin;

/** How a step begins. */
sealed interface Start {
    /** From what the study says. */
    record Given(Origin origin, NamedValues parameters) implements Start {}

    /**
     * From a point of another step.
     *
     * @param set the parameter values that replace the point's
     */
    record From(PointReference point, Map<String, Double> set) implements Start {}
}
