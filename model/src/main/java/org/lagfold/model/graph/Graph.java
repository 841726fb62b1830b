package org.lagfold.model.graph;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Makes expressions as a directed acyclic graph in which equal subexpressions are one node (hash-consing).
 *
 * <p>Its simplifications change no value but for the sign of a zero, with one exception: small whole powers become
 * products. So {@code 0*x} stays, as x may be undefined. Nothing here recurses, since a long sum is a deep graph.
 */
public final class Graph {
    private static final int MAX_NODES = 500_000;
    private static final int MAX_VISITS = 10_000_000;
    private static final int MAX_MULTIPLIED_POWER = 16;

    private final Map<Node, Node> unique = new HashMap<>();
    private int walk = 1;
    private int visits;

    public Node constant(double value) {
        return intern(new Node(unique.size(), Op.CONSTANT, null, null, value, 0));
    }

    /** The value at a position of the input array. Every expression that reads it inherits its marks. */
    public Node input(int position, int marks) {
        return intern(new Node(unique.size(), Op.INPUT, null, null, position, marks));
    }

    public Node negate(Node a) {
        return apply(Op.NEGATE, a);
    }

    public Node add(Node a, Node b) {
        return apply(Op.ADD, a, b);
    }

    public Node subtract(Node a, Node b) {
        return apply(Op.SUBTRACT, a, b);
    }

    public Node multiply(Node a, Node b) {
        return apply(Op.MULTIPLY, a, b);
    }

    public Node divide(Node a, Node b) {
        return apply(Op.DIVIDE, a, b);
    }

    public Node apply(Op op, Node a) {
        return apply(op, a, a);
    }

    public Node apply(Op op, Node a, Node b) {
        if (a.isConstant() && b.isConstant()) {
            // An undefined constant keeps its operation, so that it can be explained.
            double value = op.apply(a.value(), b.value());
            return Double.isFinite(value) ? constant(value) : node(op, a, b);
        }
        return switch (op) {
            case NEGATE -> a.op() == Op.NEGATE ? a.left() : node(op, a, a);
            case ADD -> sum(a, b);
            case SUBTRACT -> difference(a, b);
            case MULTIPLY -> product(a, b);
            case DIVIDE -> b.is(1) || b.is(-1) ? product(a, b) : node(op, a, b);
            case POW -> power(a, b);
            case GATE -> a.is(0) ? a : a.isConstant() || b.isConstant() ? product(a, b) : node(op, a, b);
            default -> node(op, a, b);
        };
    }

    // Signs move outwards and operands are sorted, so that t-a-b and t-(b+a) have the same delay.
    private Node sum(Node a, Node b) {
        if (a.is(0) || b.is(0)) {
            return a.is(0) ? b : a;
        }
        if (isNegative(a) || isNegative(b)) {
            return isNegative(b) ? subtract(a, negate(b)) : subtract(b, negate(a));
        }
        return sorted(Op.ADD, a, b);
    }

    private Node difference(Node a, Node b) {
        if (a.is(0) || b.is(0)) {
            return b.is(0) ? a : negate(b);
        }
        if (isNegative(b)) {
            return add(a, negate(b));
        }
        return isNegative(a) ? negate(add(negate(a), b)) : node(Op.SUBTRACT, a, b);
    }

    private static boolean isNegative(Node a) {
        return a.op() == Op.NEGATE || (a.isConstant() && a.value() < 0);
    }

    private Node product(Node a, Node b) {
        if (a.is(1) || b.is(1)) {
            return a.is(1) ? b : a;
        }
        if (a.is(-1) || b.is(-1)) {
            return negate(a.is(-1) ? b : a);
        }
        return sorted(Op.MULTIPLY, a, b);
    }

    private Node power(Node base, Node exponent) {
        double n = exponent.value();
        if (!exponent.isConstant() || n != Math.rint(n) || Math.abs(n) > MAX_MULTIPLIED_POWER || n == 0) {
            return node(Op.POW, base, exponent);
        }
        Node result = base;
        int whole = (int) Math.abs(n);
        for (int bit = Integer.highestOneBit(whole) >> 1; bit > 0; bit >>= 1) {
            result = multiply(result, result);
            if ((whole & bit) != 0) {
                result = multiply(result, base);
            }
        }
        return n > 0 ? result : divide(constant(1), result);
    }

    private Node sorted(Op op, Node a, Node b) {
        return a.id() <= b.id() ? node(op, a, b) : node(op, b, a);
    }

    private Node node(Op op, Node a, Node b) {
        return intern(new Node(unique.size(), op, a, b, 0, a.marks() | b.marks()));
    }

    private Node intern(Node candidate) {
        Node known = unique.putIfAbsent(candidate, candidate);
        if (known != null) {
            return known;
        }
        if (unique.size() > MAX_NODES) {
            throw new TooLargeException("more than " + MAX_NODES + " operations");
        }
        return candidate;
    }

    /** The roots and all that they read, operands first. */
    public List<Node> below(Collection<Node> roots) {
        return below(roots, node -> true);
    }

    /** Likewise, without entering the nodes that fail a test. */
    public List<Node> below(Collection<Node> roots, Predicate<Node> wanted) {
        List<Node> found = new ArrayList<>();
        List<Node> pending = new ArrayList<>(roots);
        while (!pending.isEmpty()) {
            Node node = pending.remove(pending.size() - 1);
            if (node.lastWalk != walk && wanted.test(node)) {
                node.lastWalk = walk;
                found.add(node);
                if (!node.isLeaf()) {
                    pending.add(node.left());
                    pending.add(node.right());
                }
            }
        }
        walk++;
        found.sort(Comparator.comparingInt(Node::id));
        visits += found.size();
        if (visits > MAX_VISITS) {
            throw new TooLargeException("too many equations that each read very many variables");
        }
        return found;
    }
}
