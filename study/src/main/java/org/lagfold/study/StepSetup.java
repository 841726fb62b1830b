package org.lagfold.study;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.lagfold.api.NamedValues;
import org.lagfold.api.analysis.Key;
import org.lagfold.api.analysis.Setup;
import org.lagfold.api.analysis.Source;
import org.lagfold.api.model.Forcing;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Observable;

/**
 * What an analysis or a wrapper sees of a step while it checks it.
 *
 * @param parameters the values at the start, as far as they are known
 * @param state the values of the variables that a profile leaves out
 */
record StepSetup(
        Entry step, ModelSource equations, Class<? extends Source> source, NamedValues parameters, NamedValues state)
        implements Setup {
    @Override
    public Model model() {
        return equations.model();
    }

    @Override
    public Optional<Forcing> forcing() {
        return equations.forcing();
    }

    @Override
    public Optional<Key> key(String name) {
        return StepGraph.body(step).get(name).map(entry -> entry);
    }

    @Override
    public Observable observable(Key expression) {
        return equations.observable((Entry) expression);
    }

    @Override
    public Function<NamedValues, DoubleFunction<double[]>> profile(Optional<Key> table) {
        Table given =
                table.map(key -> ((Entry) key).table("{ x = \"sin(t)\" }")).orElse(Table.EMPTY);
        given.allowOnly(model().variables(), "a variable of the equations");
        return equations.profile(given, state);
    }

    @Override
    public void checkCanVary(Key parameter, double from, double to) {
        equations.checkCanVary((Entry) parameter, parameters, from, to);
    }

    @Override
    public RuntimeException error(String problem) {
        return step.keyPlace().error(problem);
    }
}
