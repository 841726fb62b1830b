package org.lagfold.model.text;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.lagfold.api.NamedValues;
import org.lagfold.model.graph.Diagnosis;
import org.lagfold.model.graph.Gradient;
import org.lagfold.model.graph.Graph;
import org.lagfold.model.graph.Node;
import org.lagfold.model.graph.Program;
import org.lagfold.model.graph.TooLargeException;

/** An expression in t and the parameters, such as a history or a forcing period. Safe to share between threads. */
public final class Formula {
    private final Syntax syntax;
    private final Declarations declarations;
    private final NamedValues compiledFor;
    private final int derivative;
    private final Set<String> structural;
    private final boolean timed;
    private final Node root;
    private final List<Node> nodes;
    private final Program program;

    /** Compiles a derivative in time, of order 0 or more, of an expression. */
    Formula(Syntax syntax, Declarations declarations, NamedValues parameters, int derivative) {
        this.syntax = syntax;
        this.declarations = declarations;
        this.compiledFor = parameters;
        this.derivative = derivative;
        try {
            Expander expander = new Expander(declarations, parameters::get);
            Node expanded = expander.expand(syntax, expander.top());
            refuseStates(expander.inputs());
            Layout layout = new Layout(expander.inputs(), List.of(expanded), Map.of(), parameters.names());
            Graph graph = layout.graph();
            Node node = layout.rows().get(0);
            for (int k = 0; k < derivative; k++) {
                node = Gradient.of(graph, node).getOrDefault(parameters.names().size(), graph.constant(0));
            }
            structural = expander.structural();
            timed = layout.explicitTime().isPresent();
            root = node;
            nodes = graph.below(List.of(root));
        } catch (TooLargeException e) {
            throw Faults.tooLarge(e);
        }
        program = new Program(List.of(root));
    }

    private void refuseStates(Inputs inputs) {
        if (!inputs.states().isEmpty()) {
            Inputs.State state = inputs.states().get(0);
            Span span = state.span().seenFrom(syntax.span());
            throw span.fault("this reads the variable " + state.primed() + "; use only t and the parameters here");
        }
    }

    /** The value of an expression in numbers alone. */
    static double constant(String text) {
        NamedValues none = new NamedValues(List.of());
        Syntax syntax = Parser.expression(text);
        if (syntax instanceof Syntax.Literal literal) {
            return literal.value();
        }
        refuseNames(Lexer.read(text));
        Formula formula = new Formula(syntax, new Declarations(none, Map.of(), List.of()), none, 0);
        String why = new Diagnosis(formula.nodes, new double[0])
                .explain(List.of(formula.root))
                .orElse(null);
        if (why != null) {
            throw syntax.span().fault(why + "; give a finite value");
        }
        return formula.value(0, none);
    }

    private static void refuseNames(List<Token> tokens) {
        Set<String> allowed = new LinkedHashSet<>(Builtins.names());
        allowed.addAll(List.of(Names.PI, "sum", "for", "in"));
        for (int k = 1; k < tokens.size(); k++) {
            if (tokens.get(k - 1).is("for")) {
                allowed.add(tokens.get(k).text());
            }
        }
        for (Token token : tokens) {
            if (token.kind() == Token.Kind.NAME && !allowed.contains(token.text())) {
                throw token.span()
                        .fault("'" + token.text() + "' cannot be part of a constant; "
                                + Suggestions.advise(
                                        token.text(), allowed, "use only numbers, pi and functions such as sqrt"));
            }
        }
    }

    /** Whether the expression reads t. */
    public boolean dependsOnTime() {
        return timed;
    }

    /** The value, which is NaN or infinite where the expression is undefined. */
    public double value(double t, NamedValues parameters) {
        return at(parameters).applyAsDouble(t);
    }

    /** The expression as a function of t, for values of all of the model's parameters. */
    DoubleUnaryOperator at(NamedValues parameters) {
        NamedValues values = parameters.names().equals(compiledFor.names())
                ? parameters
                : new NamedValues(
                        compiledFor.names(),
                        compiledFor.names().stream()
                                .mapToDouble(parameters::get)
                                .toArray());
        boolean sameRanges = structural.stream().allMatch(name -> values.get(name) == compiledFor.get(name));
        Program code = sameRanges ? program : new Formula(syntax, declarations, values, derivative).program;
        double[] numbers = values.toArray();
        return t -> {
            double[] arguments = Arrays.copyOf(numbers, numbers.length + 1);
            arguments[numbers.length] = t;
            return code.value(arguments);
        };
    }

    /** The exact derivative in time. */
    Formula derivative() {
        return new Formula(syntax, declarations, compiledFor, derivative + 1);
    }

    @Override
    public String toString() {
        return derivative == 0
                ? syntax.span().source()
                : Names.primed("(" + syntax.span().source() + ")", derivative);
    }
}
