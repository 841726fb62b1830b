package org.lagfold.model.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import org.lagfold.api.model.Arguments;
import org.lagfold.api.model.Sparsity;
import org.lagfold.api.model.Switches;
import org.lagfold.model.graph.Gradient;
import org.lagfold.model.graph.Graph;
import org.lagfold.model.graph.Node;
import org.lagfold.model.graph.Op;
import org.lagfold.model.graph.Program;

/**
 * A model's rows with each of {@code sign}, {@code heav}, {@code floor}, {@code abs}, {@code min} and {@code max} held.
 */
final class HeldModes implements Switches {
    private final Graph graph = new Graph();
    private final List<Kind> kinds = new ArrayList<>();
    private final List<Node> levelNodes = new ArrayList<>();
    private final List<Boolean> readsState = new ArrayList<>();
    private final int firstMode;
    private final Program levels;
    private final Program rightSide;
    private final Program jacobian;
    private final Program[] delays;

    /** Takes the rows, and the nodes that they read with operands first. */
    HeldModes(List<Node> rows, List<Node> nodes, Arguments arguments, Sparsity sparsity) {
        firstMode = arguments.length();
        Map<Node, Node> copies = new HashMap<>();
        Function<Node, Node> copy = node -> Objects.requireNonNull(copies.get(node));
        for (Node node : nodes) {
            if (node.isConstant()) {
                copies.put(node, graph.constant(node.value()));
            } else if (node.isLeaf()) {
                copies.put(node, graph.input(node.position(), node.position() < arguments.states() ? Inputs.STATE : 0));
            } else {
                copies.put(node, hold(node.op(), copy.apply(node.left()), copy.apply(node.right())));
            }
        }
        List<Node> held = rows.stream().map(copy).toList();
        List<Node> partials = new ArrayList<>();
        for (int row = 0; row < held.size(); row++) {
            SortedMap<Integer, Node> gradient = Gradient.of(graph, held.get(row));
            for (int entry = sparsity.start(row); entry < sparsity.end(row); entry++) {
                partials.add(gradient.getOrDefault(sparsity.column(entry), graph.constant(0)));
            }
        }
        levels = new Program(levelNodes);
        rightSide = new Program(held.subList(0, arguments.variables()));
        jacobian = new Program(partials);
        delays = held.stream()
                .skip(arguments.variables())
                .map(delay -> new Program(List.of(delay)))
                .toArray(Program[]::new);
    }

    static boolean isSwitch(Node node) {
        return Set.of(Op.SIGNUM, Op.HEAV, Op.FLOOR, Op.ABS, Op.MIN, Op.MAX).contains(node.op());
    }

    private Node hold(Op op, Node a, Node b) {
        return switch (op) {
            case SIGNUM -> mode(Kind.JUMP, a);
            case HEAV -> graph.apply(Op.HEAV, mode(Kind.JUMP, a));
            case FLOOR -> mode(Kind.STAIRS, a);
            case ABS -> graph.multiply(mode(Kind.KINK, a), a);
            case MIN -> choose(graph.subtract(b, a), a, b);
            case MAX -> choose(graph.subtract(a, b), a, b);
            default -> graph.apply(op, a, b);
        };
    }

    /** The value a where the level is not negative, and b elsewhere, whether or not the other is finite. */
    private Node choose(Node level, Node a, Node b) {
        Node first = graph.apply(Op.HEAV, mode(Kind.KINK, level));
        Node second = graph.subtract(graph.constant(1), first);
        return graph.add(graph.apply(Op.GATE, first, a), graph.apply(Op.GATE, second, b));
    }

    private Node mode(Kind kind, Node level) {
        kinds.add(kind);
        levelNodes.add(level);
        readsState.add(level.reads(Inputs.STATE));
        return graph.input(firstMode + kinds.size() - 1, 0);
    }

    @Override
    public List<Kind> kinds() {
        return List.copyOf(kinds);
    }

    @Override
    public boolean readsState(int k) {
        return readsState.get(k);
    }

    @Override
    public void levels(double[] arguments, double[] values) {
        levels.run(arguments, values);
    }

    @Override
    public double delay(int j, double[] arguments) {
        return delays[j - 1].value(arguments);
    }

    @Override
    public void evaluate(double[] arguments, double[] f) {
        rightSide.run(arguments, f);
    }

    @Override
    public void differentiate(double[] arguments, double[] derivatives) {
        jacobian.run(arguments, derivatives);
    }
}
