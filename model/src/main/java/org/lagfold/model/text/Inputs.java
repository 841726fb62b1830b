package org.lagfold.model.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lagfold.model.graph.Affine;
import org.lagfold.model.graph.Graph;
import org.lagfold.model.graph.Node;
import org.lagfold.model.graph.Op;
import org.lagfold.model.text.Scope.Moment;

/** The meanings of a graph's inputs, while the variables and delays are still being found. */
final class Inputs {
    /** The marks of the inputs. */
    static final int TIME = 1;

    static final int STATE = 2;
    static final int DERIVATIVE = 4;

    sealed interface Input {}

    /** Each t in the text is an input of its own, so that one that is left over can be pointed at. */
    record Time(int offset) implements Input {}

    record Parameter(String name) implements Input {}

    /** A variable, or one of its derivatives, at some moment; and where it is first read so. */
    record State(String name, int primes, Moment moment, Span span) implements Input {
        boolean isDelayed() {
            return !moment.delay().is(0);
        }

        String primed() {
            return Names.primed(name, primes);
        }
    }

    private final Graph graph;
    private final List<Input> meanings = new ArrayList<>();
    private final Map<Object, Node> nodes = new HashMap<>();

    Inputs(Graph graph) {
        this.graph = graph;
    }

    Graph graph() {
        return graph;
    }

    Node time(int offset) {
        return node(offset, new Time(offset), TIME);
    }

    Node parameter(String name) {
        return node(name, new Parameter(name), 0);
    }

    Node state(State state) {
        Object key = List.of(state.name(), state.primes(), state.moment().delay());
        return node(key, state, state.primes() > 0 ? STATE | DERIVATIVE : STATE);
    }

    private Node node(Object key, Input input, int marks) {
        Node node = nodes.get(key);
        if (node == null) {
            node = graph.input(meanings.size(), marks);
            nodes.put(key, node);
            meanings.add(input);
        }
        return node;
    }

    Input meaning(Node input) {
        return meanings.get(input.position());
    }

    /** Every state that has been read, even by a definition that nothing uses. */
    List<State> states() {
        return meanings.stream()
                .filter(State.class::isInstance)
                .map(State.class::cast)
                .toList();
    }

    /** The states with a mark that some expressions read, not counting those that only their delays read. */
    List<State> states(List<Node> roots, int mark) {
        List<State> states = new ArrayList<>();
        for (Node node : graph.below(roots, below -> below.reads(mark))) {
            if (node.isLeaf()) {
                states.add((State) meaning(node));
            }
        }
        return states;
    }

    /** All that some expressions need, with the delays of the states that they read; operands and delays first. */
    List<Node> needed(List<Node> roots) {
        Map<Integer, Node> found = new TreeMap<>();
        for (List<Node> next = roots; !next.isEmpty(); ) {
            List<Node> delays = new ArrayList<>();
            for (Node node : graph.below(next, below -> !found.containsKey(below.id()))) {
                found.put(node.id(), node);
                if (node.op() == Op.INPUT && meaning(node) instanceof State state) {
                    delays.add(state.moment().delay());
                }
            }
            next = delays;
        }
        return List.copyOf(found.values());
    }

    /** The delay t - time of an expression that reads t. The t of {@code t-tau} cancels here, not in rounding. */
    Node delay(Node time) {
        Affine parts = Affine.of(graph, time, TIME, input -> true);
        Node slope = graph.constant(1);
        for (Node coefficient : parts.coefficients().values()) {
            slope = graph.subtract(slope, coefficient);
        }
        Node t = graph.below(List.of(time), node -> node.reads(TIME)).get(0);
        Node delay = graph.subtract(slope.is(0) ? slope : graph.multiply(slope, t), parts.rest());
        return delay.is(0) ? graph.constant(0) : delay;
    }
}
