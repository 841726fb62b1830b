package org.lagfold.model.text;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.lagfold.model.graph.Graph;
import org.lagfold.model.graph.Node;
import org.lagfold.model.graph.Op;

/** The functions that the language knows. */
final class Builtins {
    /** How a function is made from an operation f. */
    private enum Form {
        PLAIN,
        /** 1/f(x). */
        RECIPROCAL,
        /** f(1/x). */
        OF_RECIPROCAL,
        /** a - b floor(a/b), where f is the division. */
        REMAINDER
    }

    private record Builtin(Op op, Form form) {}

    private static final Map<String, Builtin> TABLE = table();

    private Builtins() {}

    private static Map<String, Builtin> table() {
        Map<String, Builtin> table = new TreeMap<>();
        for (String name : "sqrt exp log log10 atan2 abs heav floor min max".split(" ", -1)) {
            table.put(name, new Builtin(op(name), Form.PLAIN));
        }
        Map.of("sin", "csc", "cos", "sec", "tan", "cot").forEach((function, reciprocal) -> {
            for (String h : List.of("", "h")) {
                table.put(function + h, new Builtin(op(function + h), Form.PLAIN));
                table.put(reciprocal + h, new Builtin(op(function + h), Form.RECIPROCAL));
                for (String arc : List.of("a", "arc")) {
                    table.put(arc + function + h, new Builtin(op("a" + function + h), Form.PLAIN));
                    table.put(arc + reciprocal + h, new Builtin(op("a" + function + h), Form.OF_RECIPROCAL));
                }
            }
        });
        table.put("ln", new Builtin(Op.LOG, Form.PLAIN));
        table.put("sign", new Builtin(Op.SIGNUM, Form.PLAIN));
        table.put("mod", new Builtin(Op.DIVIDE, Form.REMAINDER));
        return Collections.unmodifiableMap(table);
    }

    private static Op op(String name) {
        return Op.valueOf(name.toUpperCase(Locale.ROOT));
    }

    static Set<String> names() {
        return TABLE.keySet();
    }

    static int arity(String name) {
        return Objects.requireNonNull(TABLE.get(name)).op().arity();
    }

    static Node apply(Graph graph, String name, List<Node> arguments) {
        Builtin f = Objects.requireNonNull(TABLE.get(name));
        Node a = arguments.get(0);
        Node b = arguments.get(arguments.size() - 1);
        return switch (f.form()) {
            case PLAIN -> graph.apply(f.op(), a, b);
            case RECIPROCAL -> graph.divide(graph.constant(1), graph.apply(f.op(), a));
            case OF_RECIPROCAL -> graph.apply(f.op(), graph.divide(graph.constant(1), a));
            case REMAINDER -> graph.subtract(a, graph.multiply(b, graph.apply(Op.FLOOR, graph.divide(a, b))));
        };
    }
}
