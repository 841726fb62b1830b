package org.lagfold.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.lagfold.api.NamedValues;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Sparsity;
import org.lagfold.model.Formula;
import org.lagfold.model.TextModel;

/**
 * A study's model, whether it was given as text or in Java.
 *
 * @param entry the study's {@code equations}
 * @param stateNames the names that the study gives a state for; algebraic unknowns are among them
 */
record ModelSource(Entry entry, List<String> stateNames, Model model) {
    private static final String NO_FORCING =
            "the equations depend on the time t itself, and this version continues only autonomous ones;"
                    + " a periodic forcing can be written as an oscillator with two more variables";

    static ModelSource compile(Entry entry, NamedValues parameters, List<String> stateNames) {
        if (entry.value() instanceof Model given) {
            if (readsTime(given)) {
                throw entry.place().error(NO_FORCING);
            }
            return new ModelSource(entry, stateNames, given);
        }
        String expected = "text between \"\"\" and \"\"\"";
        TextModel model = entry.parsed(expected, text -> TextModel.compile(text, parameters, stateNames));
        OptionalInt time = model.explicitTime();
        if (time.isPresent()) {
            throw entry.place().within(entry.text(expected), time.getAsInt()).error(NO_FORCING);
        }
        return new ModelSource(entry, stateNames, model);
    }

    private static boolean readsTime(Model model) {
        Sparsity sparsity = model.sparsity();
        int time = model.arguments().time();
        for (int entry = 0; entry < sparsity.entries(); entry++) {
            if (sparsity.column(entry) == time) {
                return true;
            }
        }
        return false;
    }

    /** The model after some parameters were set; compiled again if one of them shapes the equations. */
    ModelSource after(List<String> changed, NamedValues parameters) {
        return changed.stream().anyMatch(structural()::contains) ? compile(entry, parameters, stateNames) : this;
    }

    String text() {
        return entry.value() instanceof String text ? text : "";
    }

    Set<String> structural() {
        return model instanceof TextModel text ? text.structuralParameters() : Set.of();
    }

    boolean uses(String parameter) {
        return !(model instanceof TextModel text) || text.usedParameters().contains(parameter);
    }

    /** The state that a table gives, over a base. Names that this model lacks are passed over. */
    NamedValues state(List<Table> tables) {
        List<String> variables = model.variables();
        double[] values = new double[variables.size()];
        for (Table table : tables) {
            for (Entry given : table.entries()) {
                int position = variables.indexOf(given.key());
                if (position >= 0) {
                    values[position] = given.number();
                }
            }
        }
        return new NamedValues(variables, values);
    }

    /** The profile that a {@code guess} describes; variables left out keep their value in the state. */
    DoubleFunction<double[]> profile(Table guess, NamedValues parameters, NamedValues state) {
        Map<String, Formula> formulas = new LinkedHashMap<>();
        Map<Integer, DoubleUnaryOperator> functions = new LinkedHashMap<>();
        for (Entry given : guess.entries()) {
            int position = model.variables().indexOf(given.key());
            if (given.value() instanceof DoubleUnaryOperator function) {
                functions.put(position, function);
            } else if (given.value() instanceof Number) {
                double constant = given.number();
                functions.put(position, t -> constant);
            } else if (model instanceof TextModel text) {
                Function<String, Formula> parser = text::formula;
                formulas.put(given.key(), given.parsed("an expression in t, in quotes", parser));
            } else {
                throw given.mustBe("a Java function of t, as the model is not text");
            }
        }
        DoubleFunction<double[]> base =
                model instanceof TextModel text ? text.profile(formulas, parameters, state) : t -> state.toArray();
        return t -> {
            double[] x = base.apply(t).clone();
            functions.forEach((position, function) -> x[position] = function.applyAsDouble(t));
            return x;
        };
    }
}
