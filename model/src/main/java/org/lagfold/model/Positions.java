package org.lagfold.model;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lagfold.api.model.Arguments;
import org.lagfold.model.text.Suggestions;

/** Finds values in a model's array of arguments by name. */
final class Positions {
    private final List<String> variables;
    private final List<String> delays;
    private final List<String> parameters;
    private final Arguments arguments;
    private final Map<String, Integer> present = new LinkedHashMap<>();
    private final Map<String, Integer> slots = new LinkedHashMap<>();

    Positions(List<String> variables, List<String> delays, List<String> parameters) {
        this.variables = List.copyOf(variables);
        this.delays = List.copyOf(delays);
        this.parameters = List.copyOf(parameters);
        arguments = new Arguments(variables.size(), delays.size(), parameters.size());
        enter(present, variables, 0);
        enter(present, parameters, arguments.parameter(0));
        enter(slots, delays, 1);
    }

    private static void enter(Map<String, Integer> table, List<String> names, int first) {
        for (int k = 0; k < names.size(); k++) {
            if (table.put(names.get(k), first + k) != null) {
                throw new IllegalArgumentException("the name '" + names.get(k) + "' is given twice");
            }
        }
    }

    List<String> variables() {
        return variables;
    }

    List<String> delays() {
        return delays;
    }

    List<String> parameters() {
        return parameters;
    }

    Arguments arguments() {
        return arguments;
    }

    /** The position of a parameter, or of a variable at the present time. */
    int of(String name) {
        Integer position = present.get(name);
        if (position == null) {
            throw unknown("variable or parameter", name, present.keySet());
        }
        return position;
    }

    int of(String variable, String delay) {
        Integer slot = slots.get(delay);
        if (slot == null) {
            throw unknown("delay", delay, delays);
        }
        return arguments.state(slot, variable(variable));
    }

    /** The position of {@code x} or {@code x(delay)}. */
    int parse(String read) {
        int bracket = read.indexOf('(');
        return bracket > 0 && read.endsWith(")") && !present.containsKey(read)
                ? of(read.substring(0, bracket), read.substring(bracket + 1, read.length() - 1))
                : of(read);
    }

    int variable(String name) {
        Integer position = present.get(name);
        if (position == null || position >= variables.size()) {
            throw unknown("variable", name, variables);
        }
        return position;
    }

    /** The position of a parameter, or those of a variable at all times. */
    IntStream everywhere(String name) {
        int position = of(name);
        return position < variables.size()
                ? IntStream.rangeClosed(0, delays.size()).map(slot -> arguments.state(slot, position))
                : IntStream.of(position);
    }

    private static IllegalArgumentException unknown(String kind, String name, Collection<String> known) {
        return new IllegalArgumentException(
                "there is no " + kind + " '" + name + "'; " + Suggestions.advise(name, known, "add it to the builder"));
    }
}
