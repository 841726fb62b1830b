package org.lagfold.api.analysis;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.lagfold.api.NamedValues;
import org.lagfold.api.model.Forcing;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Observable;

/** What the host offers an analysis or a wrapper while it checks a step. */
public interface Setup {
    Model model();

    /** The study's {@code forcing-period}, which the equations are known to have. */
    Optional<Forcing> forcing();

    /** The parameter values at the start, as far as they are known; the others have the study's. */
    NamedValues parameters();

    /** The step's rough state. */
    NamedValues state();

    /** The kind of source that the step will be given. */
    Class<? extends Source> source();

    /** One of the step's keys, if the user gave it. */
    Optional<Key> key(String name);

    /** Compiles a key's value, an expression in the variables at any delays, the parameters and t. */
    Observable observable(Key expression);

    /**
     * For any parameter values, the state as a function of t that a table of expressions gives. Variables that it
     * leaves out keep their value in the step's state.
     */
    Function<NamedValues, DoubleFunction<double[]>> profile(Optional<Key> table);

    /** Refuses a key that names a parameter which cannot take these values within one step. */
    void checkCanVary(Key parameter, double from, double to);

    /** The exception that reports a problem of the step as a whole. */
    RuntimeException error(String problem);
}
