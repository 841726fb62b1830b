package org.lagfold.normalforms;

import java.util.List;
import org.lagfold.api.normalform.Predictor;
import org.lagfold.api.result.Event;

/** The normal form of one kind of bifurcation, at one point. Its methods throw {@link Degenerate} where it has none. */
interface Form {
    /** The prefix of a coefficient's field. */
    String COEFFICIENT = "normalForm.";

    /** The event with the coefficients, and what they imply. */
    Event describe(Event event);

    List<Predictor> predictors();
}
