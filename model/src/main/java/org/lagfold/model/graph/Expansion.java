package org.lagfold.model.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.lagfold.api.model.Arithmetic;

/** Evaluates expressions on power series, each shared part once. */
public final class Expansion<T> {
    private final IntFunction<T> inputs;
    private final Arithmetic<T> series;
    private final Map<Node, T> done = new HashMap<>();

    public Expansion(IntFunction<T> inputs, Arithmetic<T> series) {
        this.inputs = inputs;
        this.series = series;
    }

    public T of(Node root) {
        List<Node> path = new ArrayList<>(List.of(root));
        while (!path.isEmpty()) {
            Node node = path.get(path.size() - 1);
            if (!node.isLeaf() && !done.containsKey(node.left())) {
                path.add(node.left());
            } else if (!node.isLeaf() && !done.containsKey(node.right())) {
                path.add(node.right());
            } else {
                done.put(node, compute(node));
                path.remove(path.size() - 1);
            }
        }
        return known(root);
    }

    private T known(Node node) {
        return Objects.requireNonNull(done.get(node));
    }

    private T compute(Node node) {
        if (node.isLeaf()) {
            return node.isConstant() ? series.constant(node.value()) : inputs.apply(node.position());
        }
        T a = known(node.left());
        T b = known(node.right());
        double x = series.constantTerm(a);
        double y = series.constantTerm(b);
        if (series.isConstant(a) && series.isConstant(b)) {
            return series.constant(node.op().apply(x, y));
        }
        return switch (node.op()) {
            case ADD -> series.add(a, b);
            case SUBTRACT -> series.add(a, times(-1, b));
            case MULTIPLY -> series.multiply(a, b);
            case DIVIDE -> divide(a, b);
            case POW -> power(a, b);
            case ATAN2 ->
                series.add(
                        series.constant(Math.atan2(x, y)),
                        apply(
                                Op.ATAN,
                                divide(series.add(times(y, a), times(-x, b)), series.add(times(y, b), times(x, a)))));
            case MIN, MAX ->
                x == y ? apply(Op.ABS, series.add(a, times(-1, b))) : (x < y) == (node.op() == Op.MIN) ? a : b;
            default -> apply(node.op(), a);
        };
    }

    private T apply(Op op, T a) {
        return series.compose(Taylor.of(op, series.constantTerm(a), series.order()), a);
    }

    private T times(double factor, T a) {
        return series.multiply(series.constant(factor), a);
    }

    private T divide(T a, T b) {
        return series.multiply(a, power(b, series.constant(-1)));
    }

    private T power(T base, T exponent) {
        double x = series.constantTerm(base);
        double n = series.constantTerm(exponent);
        if (series.isConstant(exponent) || (x == 0 && n >= series.order())) {
            return series.compose(Taylor.power(x, n, series.order()), base);
        }
        return apply(Op.EXP, series.multiply(exponent, apply(Op.LOG, base)));
    }
}
