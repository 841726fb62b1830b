package org.lagfold.api.continuation;

import java.util.List;
import java.util.function.DoubleFunction;
import org.lagfold.api.NamedValues;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;

/** What a step starts from. */
public sealed interface Origin {
    /** The name of {@link State} in {@link DefiningSystem#startsFrom}. */
    String STATE = "state";

    /** The name of {@link Guess} in {@link DefiningSystem#startsFrom}. */
    String GUESS = "guess";

    /** The name of {@link Several} in {@link DefiningSystem#startsFrom}. */
    String SEVERAL = "several";

    /** The name of {@link Search} in {@link DefiningSystem#startsFrom}. */
    String SEARCH = "search";

    /**
     * Every solution that can be found at the parameters, of which there may be none. The state gives typical values.
     */
    record Search(NamedValues state) implements Origin {}

    /** A rough guess of a constant state, in the model's order. */
    record State(NamedValues state) implements Origin {}

    /**
     * A rough guess of a periodic solution.
     *
     * @param profile the state, in the model's order, as a function of the time t from 0 to the period
     */
    record Guess(DoubleFunction<double[]> profile, double period) implements Origin {}

    /**
     * A point of an earlier branch, and the one of its events that the user named.
     *
     * @param varied the parameters that were free on that branch
     */
    record Found(Point point, Event event, List<String> varied) implements Origin {}

    /** A whole earlier step: all its points of the types that suit, of which there is at least one. */
    record Several(List<Found> points) implements Origin {}
}
