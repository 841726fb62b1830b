package org.lagfold.model.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.lagfold.api.model.Arguments;
import org.lagfold.model.graph.Graph;
import org.lagfold.model.graph.Node;
import org.lagfold.model.graph.Op;
import org.lagfold.model.graph.TooLargeException;
import org.lagfold.model.text.Inputs.Input;
import org.lagfold.model.text.Inputs.State;

/**
 * Numbers the delays of some expressions, and rewrites both in a graph whose inputs are laid out as {@link Arguments}.
 */
final class Layout {
    /** A model is handed every variable at every delay, in one array. */
    private static final int MAX_STATES = 10_000_000;

    private final Inputs inputs;
    private final Map<String, Integer> variables;
    private final Map<String, Integer> parameters = new HashMap<>();
    private final Map<Node, Integer> slotOfDelay = new HashMap<>();
    private final Set<String> delayNames = new LinkedHashSet<>();
    private final List<Node> delays = new ArrayList<>();
    private final Set<String> used = new LinkedHashSet<>();
    private final Graph graph = new Graph();
    private final List<Node> rows = new ArrayList<>();
    private OptionalInt explicitTime = OptionalInt.empty();

    Layout(Inputs inputs, List<Node> roots, Map<String, Integer> variables, List<String> parameterNames) {
        this.inputs = inputs;
        this.variables = variables;
        parameterNames.forEach(name -> parameters.put(name, parameters.size()));
        List<Node> nodes = inputs.needed(roots);
        numberDelays(nodes);
        Arguments arguments = new Arguments(variables.size(), delays.size(), parameterNames.size());
        Map<Node, Node> copies = new HashMap<>();
        copy(nodes, graph, copies, input -> graph.input(position(input, arguments), 0));
        roots.forEach(root -> rows.add(lookUp(copies, root)));
        delays.forEach(delay -> rows.add(lookUp(copies, delay)));
    }

    Graph graph() {
        return graph;
    }

    /** The expressions, then the delays. */
    List<Node> rows() {
        return rows;
    }

    List<String> delayNames() {
        return List.copyOf(delayNames);
    }

    Set<String> usedParameters() {
        return used;
    }

    OptionalInt explicitTime() {
        return explicitTime;
    }

    /** Gives a slot to each delay. They are compared in a copy where all the t's are one, as in x(t/2) and y(t/2). */
    private void numberDelays(List<Node> nodes) {
        Graph scratch = new Graph();
        Inputs merged = new Inputs(scratch);
        Map<Node, Integer> slots = new HashMap<>(Map.of(scratch.constant(0), 0));
        Map<Node, Node> copies = new HashMap<>();
        copy(nodes, scratch, copies, input -> {
            if (input instanceof State state) {
                Node delay = lookUp(copies, state.moment().delay());
                if (slots.putIfAbsent(delay, slots.size()) == null) {
                    addDelay(state);
                }
                slotOfDelay.put(state.moment().delay(), lookUp(slots, delay));
                Scope.Moment moment = new Scope.Moment(delay, state.moment().name());
                return merged.state(new State(state.name(), state.primes(), moment, state.span()));
            }
            return input instanceof Inputs.Parameter parameter ? merged.parameter(parameter.name()) : merged.time(0);
        });
    }

    private void addDelay(State state) {
        Scope.Moment moment = state.moment();
        delays.add(moment.delay());
        if ((long) delays.size() * variables.size() > MAX_STATES) {
            throw new TooLargeException("the variables times the distinct delays are more than " + MAX_STATES);
        }
        String name = Typography.plain(moment.name().quote());
        if (!delayNames.add(name)) {
            delayNames.add(name + " (delay " + delays.size() + ")");
        }
    }

    private int position(Input input, Arguments arguments) {
        if (input instanceof State state) {
            return arguments.state(lookUp(slotOfDelay, state.moment().delay()), lookUp(variables, state.primed()));
        }
        if (input instanceof Inputs.Parameter parameter) {
            used.add(parameter.name());
            return arguments.parameter(lookUp(parameters, parameter.name()));
        }
        if (explicitTime.isEmpty()) {
            explicitTime = OptionalInt.of(((Inputs.Time) input).offset());
        }
        return arguments.time();
    }

    private void copy(List<Node> nodes, Graph target, Map<Node, Node> copies, Function<Input, Node> replacement) {
        for (Node node : nodes) {
            Node copy = node.isConstant()
                    ? target.constant(node.value())
                    : node.op() == Op.INPUT
                            ? replacement.apply(inputs.meaning(node))
                            : target.apply(node.op(), lookUp(copies, node.left()), lookUp(copies, node.right()));
            copies.put(node, copy.from(node.origin()));
        }
    }

    private static <K, V> V lookUp(Map<K, V> map, K key) {
        return Objects.requireNonNull(map.get(key));
    }
}
