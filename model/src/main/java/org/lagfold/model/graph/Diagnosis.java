package org.lagfold.model.graph;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;

/** Interprets expressions at one point, to find the operation at which a value stops being finite. */
public final class Diagnosis {
    private final double[] values;

    /** Evaluates the nodes, which come operands first. */
    public Diagnosis(List<Node> nodes, double[] inputs) {
        values = new double[nodes.get(nodes.size() - 1).id() + 1];
        for (Node node : nodes) {
            values[node.id()] = switch (node.op()) {
                case CONSTANT -> node.value();
                case INPUT -> inputs[node.position()];
                default -> node.op().apply(value(node.left()), value(node.right()));
            };
        }
    }

    /** Explains the first of the roots that is not finite. */
    public Optional<String> explain(List<Node> roots) {
        return roots.stream().filter(this::isBad).findFirst().map(this::trace);
    }

    private String trace(Node root) {
        Origin origin = () -> "a term";
        Node node = root;
        while (true) {
            Origin own = node.origin();
            origin = own == null ? origin : own;
            if (node.isLeaf()) {
                return origin.quote() + " is " + show(node);
            }
            if (!isBad(node.left()) && !isBad(node.right())) {
                return origin.quote()
                        + (origin instanceof Origin.Derivative term ? slope(term.of(), node) : cause(node));
            }
            // An infinity is often harmless, and NaN never is.
            node = !isBad(node.left()) || Double.isNaN(value(node.right())) ? node.right() : node.left();
        }
    }

    private String slope(Node function, Node culprit) {
        if (function.op() == Op.POW && culprit.op() == Op.LOG) {
            return " by its exponent is undefined, as " + operands(function);
        }
        return (Double.isNaN(value(culprit)) ? " is undefined, as " : " is infinite, as ") + operands(function);
    }

    private String cause(Node node) {
        if (node.op() == Op.DIVIDE && value(node.right()) == 0) {
            return " is undefined, as it is a division by zero";
        }
        boolean pole = value(node.left()) == 0 || node.op() == Op.ATANH;
        return (pole || Double.isNaN(value(node)) ? " is undefined, as " : " overflows, as ") + operands(node);
    }

    private String operands(Node node) {
        String first = show(node.left());
        if (node.op().arity() == 1) {
            return "its argument is " + first;
        }
        return node.op() == Op.POW
                ? "its base is " + first + " and its exponent " + show(node.right())
                : "its operands are " + first + " and " + show(node.right());
    }

    /** Seven digits, unless they would hide that the value is just beyond the edge of a domain at 1 or -1. */
    private String show(Node node) {
        double value = value(node);
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "not a number" : "infinite";
        }
        MathContext digits = Math.abs(Math.abs(value) - 1) < 1e-6 ? MathContext.UNLIMITED : MathContext.DECIMAL32;
        BigDecimal rounded = BigDecimal.valueOf(value).round(digits).stripTrailingZeros();
        return Math.abs(value) >= 1 && Math.abs(value) < 1e7 ? rounded.toPlainString() : rounded.toString();
    }

    private boolean isBad(Node node) {
        return !Double.isFinite(value(node));
    }

    private double value(Node node) {
        return values[node.id()];
    }
}
