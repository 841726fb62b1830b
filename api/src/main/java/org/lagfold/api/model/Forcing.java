package org.lagfold.api.model;

import java.util.function.ToDoubleFunction;
import org.lagfold.api.NamedValues;

/**
 * The period with which a model depends on time.
 *
 * @param period as a function of all parameters
 */
public record Forcing(ToDoubleFunction<NamedValues> period) {}
