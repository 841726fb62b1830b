package org.lagfold.api.report;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;

/**
 * One event of a point, under the label by which later steps start from it.
 *
 * @param label the type and its number along the step's branches, such as {@code hopf-2}
 * @param on the {@link Branch#find} of the branch that it lies on
 * @param varied the parameters that are free on that branch
 */
public record SpecialPoint(String label, String on, List<String> varied, Point point, Event event) {
    /** The name of an orbit's period in {@link #number}. */
    public static final String PERIOD = "period";

    private static final Set<String> ON_ANY_BRANCH = Set.of(Event.START, Event.END, Event.MARK);

    public String type() {
        return event.type();
    }

    public boolean isBifurcation() {
        return isBifurcation(event);
    }

    /** Whether an event is more than a start, an end or a mark. */
    public static boolean isBifurcation(Event event) {
        return !ON_ANY_BRANCH.contains(event.type());
    }

    /** The value of a parameter, which must be one of the model's. */
    public double parameter(String name) {
        return point.solution().parameters().get(name);
    }

    /** The parameter of that name, or else the {@link #PERIOD}, or else a numeric field of the event. */
    public OptionalDouble number(String name) {
        if (point.solution().parameters().names().contains(name)) {
            return OptionalDouble.of(parameter(name));
        }
        if (name.equals(PERIOD) && point.solution() instanceof Orbit orbit) {
            return OptionalDouble.of(orbit.period());
        }
        return event.number(name);
    }
}
