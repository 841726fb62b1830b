package org.lagfold.model.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Symbolic differentiation in reverse mode: all partial derivatives of an expression, at a few times its own cost.
 *
 * <p>Zero times infinity needs care. After an overflow, as in 1/(1 + exp(1000)), and in the branch that min or max does
 * not take, it is 0. At a pole or a branch point, as in sqrt(x)^2 at 0, it could be anything, and stays NaN.
 */
public final class Gradient {
    /** The derivative of the root by a node, and a factor that is 0 where min and max cut the node off. */
    private record Adjoint(Node value, Node taken) {}

    private final Graph g;
    private final Node one;
    private final Map<Node, Adjoint> adjoints = new HashMap<>();

    private Gradient(Graph graph) {
        g = graph;
        one = graph.constant(1);
    }

    /** The derivative by every input that the root reads, by position; some may be the constant 0. */
    public static SortedMap<Integer, Node> of(Graph graph, Node root) {
        return new Gradient(graph).sweep(root);
    }

    private SortedMap<Integer, Node> sweep(Node root) {
        SortedMap<Integer, Node> partials = new TreeMap<>();
        adjoints.put(root, new Adjoint(one, one));
        List<Node> nodes = g.below(List.of(root));
        for (int k = nodes.size() - 1; k >= 0; k--) {
            Node node = nodes.get(k);
            Adjoint adjoint = adjoints.remove(node);
            if (node.op() == Op.INPUT) {
                partials.put(node.position(), adjoint == null ? g.constant(0) : adjoint.value());
            } else if (adjoint != null && !node.isLeaf()) {
                pass(node, adjoint, true);
                if (node.op().arity() == 2) {
                    pass(node, adjoint, false);
                }
            }
        }
        return partials;
    }

    /** Adds a node's share to the adjoint of its first or second operand. */
    private void pass(Node node, Adjoint adjoint, boolean first) {
        Node operand = first ? node.left() : node.right();
        if (operand.isConstant()) {
            return;
        }
        Node share = first ? byFirst(node, adjoint.value()) : bySecond(node, adjoint.value());
        if (share.is(0)) {
            return;
        }
        Node taken = adjoint.taken();
        if (!taken.is(1)) {
            share = gate(g.apply(Op.SIGNUM, taken), share);
        }
        share.from(new Origin.Derivative(node));
        if (node.op() == Op.MIN || node.op() == Op.MAX) {
            taken = gate(taken, choice(node, first));
        }
        Adjoint before = adjoints.get(operand);
        if (before != null) {
            share = g.add(before.value(), share);
            taken = taken.is(1) || before.taken().is(1) ? one : g.apply(Op.MAX, before.taken(), taken);
        }
        adjoints.put(operand, new Adjoint(share, taken));
    }

    /** w times the derivative of y by its first operand. */
    private Node byFirst(Node y, Node w) {
        Node a = y.left();
        Node b = y.right();
        return switch (y.op()) {
            case CONSTANT, INPUT, SIGNUM, HEAV, FLOOR -> g.constant(0);
            case NEGATE -> g.negate(w);
            case ADD, SUBTRACT -> w;
            case MULTIPLY, GATE -> gate(w, b);
            case DIVIDE -> g.divide(w, b);
            case POW -> g.multiply(w, g.apply(Op.SLOPE, a, b));
            case SLOPE -> g.multiply(w, gate(b, g.apply(Op.SLOPE, a, g.subtract(b, one))));
            case SQRT -> g.divide(w, g.add(y, y));
            case EXP -> gate(w, y);
            case LOG -> g.divide(w, a);
            case LOG10 -> g.divide(w, g.multiply(a, g.constant(Math.log(10))));
            case SIN -> g.multiply(w, g.apply(Op.COS, a));
            case COS -> g.negate(g.multiply(w, g.apply(Op.SIN, a)));
            case TAN -> g.multiply(w, g.add(one, square(y)));
            case ASIN -> g.divide(w, g.apply(Op.SQRT, oneMinusSquare(a)));
            case ACOS -> g.negate(g.divide(w, g.apply(Op.SQRT, oneMinusSquare(a))));
            case ATAN -> g.divide(w, g.add(one, square(a)));
            case ATAN2 -> g.multiply(w, g.divide(b, g.add(square(a), square(b))));
            case SINH -> gate(w, g.apply(Op.COSH, a));
            case COSH -> gate(w, g.apply(Op.SINH, a));
            case TANH -> g.multiply(w, sechSquared(a));
            case ASINH -> g.divide(w, g.apply(Op.SQRT, g.add(one, square(a))));
            case ACOSH -> g.divide(w, g.apply(Op.SQRT, g.negate(oneMinusSquare(a))));
            case ATANH -> g.divide(w, oneMinusSquare(a));
            case ABS -> g.multiply(w, g.apply(Op.SIGNUM, a));
            case MIN, MAX -> gate(choice(y, true), w);
        };
    }

    /** w times the derivative of y by its second operand. */
    private Node bySecond(Node y, Node w) {
        Node a = y.left();
        Node b = y.right();
        return switch (y.op()) {
            case ADD -> w;
            case SUBTRACT -> g.negate(w);
            case MULTIPLY, GATE -> gate(w, a);
            case DIVIDE -> g.negate(gate(g.divide(w, b), y));
            case POW -> gate(w, gate(y, g.apply(Op.LOG, a)));
            case SLOPE -> gate(w, g.add(g.apply(Op.POW, a, g.subtract(b, one)), gate(y, g.apply(Op.LOG, a))));
            case ATAN2 -> g.negate(g.multiply(w, g.divide(a, g.add(square(a), square(b)))));
            case MIN, MAX -> gate(choice(y, false), w);
            default -> throw new IllegalStateException(y.op() + " has one operand");
        };
    }

    /** 1 where min or max takes that operand, 0 where it takes the other, and 1/2 at a tie. */
    private Node choice(Node y, boolean first) {
        Node sign = g.apply(Op.SIGNUM, g.subtract(y.left(), y.right()));
        return g.multiply(g.constant(0.5), g.apply(first == (y.op() == Op.MAX) ? Op.ADD : Op.SUBTRACT, one, sign));
    }

    /** 4e/(1 + e)^2 with e = exp(-2|a|): unlike 1 - tanh^2 it does not cancel, and it cannot overflow. */
    private Node sechSquared(Node a) {
        Node e = g.apply(Op.EXP, g.multiply(g.constant(-2), g.apply(Op.ABS, a)));
        return g.divide(g.multiply(g.constant(4), e), square(g.add(one, e)));
    }

    private Node oneMinusSquare(Node a) {
        return g.multiply(g.subtract(one, a), g.add(one, a));
    }

    private Node square(Node a) {
        return g.multiply(a, a);
    }

    private Node gate(Node weight, Node value) {
        return g.apply(Op.GATE, weight, value);
    }
}
