package org.lagfold.study;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.lagfold.api.NamedValues;
import org.lagfold.api.model.Arguments;
import org.lagfold.api.model.Forcing;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Observable;
import org.lagfold.model.text.Formula;
import org.lagfold.model.text.TextModel;

/**
 * A study's model, whether it was given as text or in Java.
 *
 * @param entry the study's {@code equations}
 * @param stateNames the names that the study gives a state for, each with where it does; algebraic unknowns are among them
 */
record ModelSource(Entry entry, Map<String, String> stateNames, Model model, Optional<ForcingPeriod> period) {
    private static final String TEXT = "text between \"\"\" and \"\"\"";

    static ModelSource compile(
            Entry entry, NamedValues parameters, Map<String, String> stateNames, Optional<Entry> period) {
        Model model = entry.value() instanceof Model given
                ? given
                : entry.parsed(TEXT, text -> TextModel.compile(text, parameters, stateNames));
        return new ModelSource(entry, stateNames, model, period.map(key -> ForcingPeriod.read(key, model)));
    }

    Optional<Forcing> forcing() {
        return period.map(ForcingPeriod::forcing);
    }

    /** Refuses a forcing period that the equations do not have at these values. */
    void checkForcing(NamedValues parameters) {
        period.ifPresent(given -> given.check(model, parameters));
    }

    /** Refuses equations that depend on time in a way that continuation knows nothing about. */
    void checkContinuable() {
        if (model.readsTime() && period.isEmpty()) {
            Place place = model instanceof TextModel text
                    ? entry.place().within(entry.text(TEXT), text.explicitTime().orElse(0))
                    : entry.place();
            throw place.error("the equations depend on the time t itself, and only autonomous or periodic ones can be"
                    + " continued; give their period as '" + ForcingPeriod.KEY + "', above the first [table]");
        }
    }

    /** Refuses a parameter that cannot move from one value to another within a step. */
    void checkCanVary(Entry parameter, NamedValues values, double from, double to) {
        String name = parameter.key();
        if (structural().contains(name)) {
            throw parameter
                    .keyPlace()
                    .error("'" + name + "' fixes the indices of the equations, so it cannot vary;"
                            + " give each value a step of its own with 'set'");
        }
        if (!uses(name)) {
            throw parameter
                    .keyPlace()
                    .error("the equations do not use '" + name + "', so nothing would change; vary another parameter");
        }
        checkForcing(values.with(name, from + 0.3183 * (to - from)));
        checkForcing(values.with(name, from + 0.7071 * (to - from)));
    }

    /**
     * An expression in the variables. A model that is not text must have plain names for more than a variable alone.
     */
    Observable observable(Entry expression) {
        String expected = "an expression in quotes, such as \"x(t-1)\"";
        if (model instanceof TextModel text) {
            Function<String, Observable> parser = text::observable;
            return expression.parsed(expected, parser);
        }
        List<String> variables = model.variables();
        String name = expression.text(expected);
        if (!variables.contains(name)
                && !name.matches("\\w*")
                && variables.stream()
                        .allMatch(variable -> variable.matches("\\w+")
                                && TextModel.whyInvalidName(variable).isEmpty())) {
            // Any text model with these names can compile the expression.
            String equations =
                    variables.stream().map(variable -> variable + "' = 0").collect(Collectors.joining("\n"));
            Function<String, Observable> parser = TextModel.compile(
                    equations,
                    new NamedValues(
                            model.parameters(), new double[model.parameters().size()]),
                    List.of())::observable;
            return expression.parsed(expected, parser);
        }
        if (!variables.contains(name)) {
            throw expression.error(Wording.unknown(name, "a variable of the model, which is not text", variables));
        }
        return new Variable(
                name,
                variables.indexOf(name),
                new Arguments(variables.size(), 0, model.parameters().size()));
    }

    private record Variable(String name, int position, Arguments arguments) implements Observable {
        @Override
        public double delay(int j, double[] values) {
            throw new IndexOutOfBoundsException(j);
        }

        @Override
        public double value(double[] values) {
            return values[position];
        }
    }

    /** The model after some parameters were set; compiled again if one of them shapes the equations. */
    ModelSource after(List<String> changed, NamedValues parameters) {
        return changed.stream().anyMatch(structural()::contains)
                ? compile(entry, parameters, stateNames, period.map(ForcingPeriod::entry))
                : this;
    }

    String text() {
        return entry.value() instanceof String text ? text : "";
    }

    Set<String> structural() {
        return model instanceof TextModel text ? text.structuralParameters() : Set.of();
    }

    private boolean uses(String parameter) {
        return !(model instanceof TextModel text) || text.usedParameters().contains(parameter);
    }

    /**
     * The state that tables give, a later one over an earlier, with 0 for the rest. Names that this model lacks are
     * passed over.
     */
    NamedValues state(List<Table> tables) {
        List<String> variables = model.variables();
        Map<String, Entry> given = new HashMap<>();
        tables.forEach(table -> table.entries().forEach(entry -> given.put(entry.key(), entry)));
        double[] values = variables.stream()
                .map(given::get)
                .mapToDouble(entry -> entry == null ? 0 : entry.number())
                .toArray();
        return new NamedValues(variables, values);
    }

    /**
     * The profile that a table of functions describes, for any parameter values; variables left out keep their value in
     * the state.
     */
    Function<NamedValues, DoubleFunction<double[]>> profile(Table guess, NamedValues state) {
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
        return parameters -> {
            DoubleFunction<double[]> base =
                    model instanceof TextModel text ? text.profile(formulas, parameters, state) : t -> state.toArray();
            return t -> {
                double[] x = base.apply(t).clone();
                functions.forEach((position, function) -> x[position] = function.applyAsDouble(t));
                return x;
            };
        };
    }
}
