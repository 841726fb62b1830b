package org.lagfold.testkit;

import java.util.Map;
import org.lagfold.api.NamedValues;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.model.Model;
import org.lagfold.api.wrapper.Wrapper;

/**
 * A step of a study, as an {@link Analysis} or a {@link Wrapper} is asked to read it.
 *
 * @param parameters the values of all parameters, in the model's order
 * @param state likewise, of the variables
 * @param keys each value is a number, a string, a boolean, an {@link Expression}, or a list or map of such values
 */
public record SampleStep(Model model, NamedValues parameters, NamedValues state, Map<String, ?> keys) {
    /** What a study would give as text. */
    @FunctionalInterface
    public interface Expression {
        /** Takes the present values of the variables, the parameters and {@code t}; a profile gets no variables. */
        double at(NamedValues values);
    }
}
