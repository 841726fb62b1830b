package org.lagfold.model.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.lagfold.model.graph.Node;
import org.lagfold.model.text.Declarations.Definition;
import org.lagfold.model.text.Syntax.Reference;
import org.lagfold.model.text.Syntax.Statement;

/** One equation, with its loops unrolled and its definitions put in. */
record Equation(Node left, Node right, Span span) {
    static final int MAX_EQUATIONS = 20_000;
    private static final int MAX_DEFINITIONS = 100_000;

    /** Enters the definitions among the statements into the declarations, and expands the rest. */
    static List<Equation> expand(List<Statement> statements, Declarations declarations, Expander expander) {
        // Plain definitions come first, since a range may use them.
        define(statements, false, declarations, expander);
        define(statements, true, declarations, expander);
        check(declarations, expander);
        List<Equation> equations = new ArrayList<>();
        for (Statement statement : statements) {
            if (Declarations.head(statement) == null) {
                expander.repeat(statement.loops(), expander.top(), scope -> {
                    limit(equations.size(), MAX_EQUATIONS, "equations", statement);
                    Node left = expander.expand(statement.left(), scope);
                    equations.add(new Equation(left, expander.expand(statement.right(), scope), statement.span()));
                });
            }
        }
        if (equations.isEmpty()) {
            throw new EquationException(0, "there is no equation; write one with a prime, such as x' = -x(t-tau)");
        }
        return equations;
    }

    private static void define(
            List<Statement> statements, boolean indexed, Declarations declarations, Expander expander) {
        for (Statement statement : statements) {
            Reference head = Declarations.head(statement);
            if (head != null
                    && indexed != (head.indices().isEmpty() && statement.loops().isEmpty())) {
                expander.repeat(statement.loops(), expander.top(), scope -> {
                    limit(declarations.definitions().size(), MAX_DEFINITIONS, "definitions", statement);
                    declarations.define(expander.name(head, scope), head, scope.indices(), statement);
                });
            }
        }
    }

    private static void limit(int count, int most, String what, Statement statement) {
        if (count == most) {
            throw statement
                    .span()
                    .fault("the model is too large: more than " + most + " " + what + "; use smaller ranges");
        }
    }

    /**
     * Finds the faults of definitions that nothing uses. Expanding them in order also keeps a long recurrence shallow.
     * A function cannot be expanded without arguments, so only its names are checked.
     */
    private static void check(Declarations declarations, Expander expander) {
        Set<String> vocabulary = declarations.vocabulary();
        Set<Span> checked = new HashSet<>();
        for (Definition definition : declarations.definitions()) {
            if (definition.arguments().isEmpty()) {
                expander.body(definition, List.of(), expander.top().moment(), false);
                continue;
            }
            if (!checked.add(definition.statement().span())) {
                continue;
            }
            Set<String> local = new LinkedHashSet<>(definition.arguments());
            local.addAll(definition.statement().indices());
            for (Reference use : definition.statement().references()) {
                String name = use.name();
                if (!local.contains(name)
                        && !vocabulary.contains(name)
                        && !Builtins.names().contains(name)) {
                    local.addAll(vocabulary);
                    throw Faults.unknown(use, local);
                }
            }
        }
    }
}
