package org.lagfold.model.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lagfold.api.NamedValues;
import org.lagfold.api.model.Arguments;
import org.lagfold.api.model.Observable;
import org.lagfold.model.graph.Node;
import org.lagfold.model.graph.Program;

/** A compiled expression in the variables of a model. */
final class Observation implements Observable {
    private final String name;
    private final Arguments arguments;

    /** The expression, then its delays. */
    private final Program[] rows;

    Observation(String text, Declarations declarations, NamedValues parameters, List<String> variables) {
        // It heads a column, so it is one line.
        name = text.replaceAll("#.*", "").replaceAll("\\s+", " ").strip();
        Syntax syntax = Parser.expression(text);
        Expander expander = new Expander(declarations, parameters::get);
        Node root = expander.expand(syntax, expander.top());
        Map<String, Integer> positions = new HashMap<>();
        variables.forEach(variable -> positions.put(variable, positions.size()));
        for (Inputs.State state : expander.inputs().states()) {
            if (!positions.containsKey(state.primed())) {
                Span span = state.span().seenFrom(syntax.span());
                throw span.fault("'" + state.primed() + "' is not a variable of the equations; "
                        + Suggestions.advise(
                                state.primed(), variables, "use their variables, definitions and parameters"));
            }
        }
        Layout layout = new Layout(expander.inputs(), List.of(root), positions, parameters.names());
        arguments = new Arguments(
                variables.size(), layout.delayNames().size(), parameters.names().size());
        rows = layout.rows().stream().map(row -> new Program(List.of(row))).toArray(Program[]::new);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Arguments arguments() {
        return arguments;
    }

    @Override
    public double delay(int j, double[] values) {
        return rows[j].value(values);
    }

    @Override
    public double value(double[] values) {
        return rows[0].value(values);
    }
}
