package org.lagfold.api.report;

import java.util.List;
import java.util.OptionalDouble;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Types;

/**
 * One event of a point, under the label by which later steps start from it.
 *
 * @param label the type and its number along the step's branches, such as {@code hopf-2}
 * @param on the {@link Branch#find} of the branch that it lies on
 * @param varied the parameters that are free on that branch
 */
public record SpecialPoint(String label, String on, List<String> varied, Point point, Event event) {
    public String type() {
        return event.type();
    }

    public boolean isBifurcation() {
        return event.isBifurcation();
    }

    /** The value of a parameter, which must be one of the model's. */
    public double parameter(String name) {
        return point.solution().parameters().get(name);
    }

    /** The parameter of that name, or else the {@link Types#PERIOD}, or else a numeric field of the event. */
    public OptionalDouble number(String name) {
        if (point.solution().parameters().names().contains(name)) {
            return OptionalDouble.of(parameter(name));
        }
        if (name.equals(Types.PERIOD) && point.solution() instanceof Orbit orbit) {
            return OptionalDouble.of(orbit.period());
        }
        return event.number(name);
    }
}
