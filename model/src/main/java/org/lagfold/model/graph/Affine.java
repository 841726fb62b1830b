package org.lagfold.model.graph;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * An expression as {@code rest + sum of coefficient * input}, for some chosen inputs. Where the expression is not
 * affine in them, the rest or the coefficients still read them.
 */
public record Affine(Map<Node, Node> coefficients, Node rest) {
    /** Splits off the chosen inputs, all of which carry the mark. */
    public static Affine of(Graph graph, Node root, int mark, Predicate<Node> chosen) {
        Map<Node, Affine> parts = new HashMap<>();
        for (Node node : graph.below(List.of(root), below -> below.reads(mark))) {
            if (!node.isLeaf()) {
                parts.put(node, combine(graph, node, part(parts, node.left()), part(parts, node.right())));
            } else if (chosen.test(node)) {
                parts.put(node, new Affine(Map.of(node, graph.constant(1)), graph.constant(0)));
            }
        }
        return part(parts, root);
    }

    private static Affine part(Map<Node, Affine> parts, Node node) {
        return Objects.requireNonNullElse(parts.get(node), new Affine(Map.of(), node));
    }

    private static Affine combine(Graph graph, Node node, Affine a, Affine b) {
        Affine whole = new Affine(Map.of(), node);
        if (a.coefficients.isEmpty() && b.coefficients.isEmpty()) {
            return whole;
        }
        return switch (node.op()) {
            case NEGATE -> a.map(graph::negate);
            case ADD, SUBTRACT -> {
                Map<Node, Node> sum = new LinkedHashMap<>(a.coefficients);
                Node zero = graph.constant(0);
                b.coefficients.forEach((x, c) -> sum.put(x, graph.apply(node.op(), sum.getOrDefault(x, zero), c)));
                yield new Affine(sum, graph.apply(node.op(), a.rest, b.rest));
            }
            case MULTIPLY ->
                a.coefficients.isEmpty()
                        ? b.map(c -> graph.multiply(a.rest, c))
                        : b.coefficients.isEmpty() ? a.map(c -> graph.multiply(c, b.rest)) : whole;
            case DIVIDE ->
                b.coefficients.isEmpty() ? a.map(c -> graph.divide(c, b.rest).from(node.origin())) : whole;
            default -> whole;
        };
    }

    private Affine map(UnaryOperator<Node> linear) {
        Map<Node, Node> mapped = new LinkedHashMap<>();
        coefficients.forEach((x, c) -> mapped.put(x, linear.apply(c)));
        return new Affine(mapped, rest.is(0) ? rest : linear.apply(rest));
    }
}
