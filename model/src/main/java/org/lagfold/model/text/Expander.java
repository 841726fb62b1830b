package org.lagfold.model.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.lagfold.model.graph.Graph;
import org.lagfold.model.graph.Node;
import org.lagfold.model.graph.Origin;
import org.lagfold.model.text.Declarations.Definition;
import org.lagfold.model.text.Scope.Moment;
import org.lagfold.model.text.Syntax.Loop;
import org.lagfold.model.text.Syntax.Reference;

/** Turns syntax into a graph: looks names up, unrolls loops, and puts definitions and functions in place. */
final class Expander {
    private static final int MAX_DEPTH = 500;
    private static final int MAX_LOOPS = 10;
    private static final int MAX_STEPS = 2_000_000;

    private final Declarations declarations;
    private final ToDoubleFunction<String> values;
    private final Graph graph = new Graph();
    private final Inputs inputs = new Inputs(graph);
    private final Set<String> structural = new LinkedHashSet<>();
    private final Map<List<Object>, Node> expansions = new HashMap<>();
    private final List<String> active = new ArrayList<>();
    private int depth;
    private int steps;

    /** Takes the values that the parameters have in indices and ranges. */
    Expander(Declarations declarations, ToDoubleFunction<String> values) {
        this.declarations = declarations;
        this.values = values;
    }

    Inputs inputs() {
        return inputs;
    }

    /** The parameters that indices and ranges have used. */
    Set<String> structural() {
        return structural;
    }

    /** The scope of a statement: the present time, and no local names. */
    Scope top() {
        return new Scope(Map.of(), Map.of(), new Moment(graph.constant(0), () -> Names.TIME), false);
    }

    Node expand(Syntax syntax, Scope scope) {
        count(syntax.span(), 1);
        if (++depth > MAX_DEPTH) {
            throw syntax.span()
                    .fault("definitions and brackets are nested more than " + MAX_DEPTH + " deep here; write a long"
                            + " recurrence as sum(...), or put each definition after those it uses");
        }
        Node node;
        if (syntax instanceof Syntax.Literal literal) {
            node = graph.constant(literal.value());
        } else if (syntax instanceof Syntax.Negation negation) {
            node = graph.negate(expand(negation.operand(), scope));
        } else if (syntax instanceof Syntax.Chain chain) {
            node = expand(chain.first(), scope);
            for (Syntax.Link link : chain.links()) {
                node = graph.apply(link.operator().op, node, expand(link.operand(), scope))
                        .from(scope.origin(link.span()));
            }
        } else if (syntax instanceof Syntax.Sum sum) {
            Node[] total = {graph.constant(0)};
            repeat(sum.loops(), scope, inner -> total[0] = graph.add(total[0], expand(sum.term(), inner)));
            node = total[0];
        } else {
            node = reference((Reference) syntax, scope);
        }
        depth--;
        return node.from(scope.origin(syntax.span()));
    }

    /** Runs the body for each combination of the loops' values, with the last loop innermost. */
    void repeat(List<Loop> loops, Scope scope, Consumer<Scope> body) {
        if (loops.isEmpty()) {
            body.accept(scope);
            return;
        }
        Loop loop = loops.get(0);
        if (scope.indices().size() + loops.size() > MAX_LOOPS) {
            throw loop.from().span().fault("more than " + MAX_LOOPS + " loops are nested here; use fewer indices");
        }
        long from = whole(loop.from(), scope);
        long to = whole(loop.to(), scope);
        count(loop.to().span(), Math.max(0, to - from + 1));
        depth++;
        long cheapest = Long.MAX_VALUE;
        for (long value = from; value <= to; value++) {
            int before = steps;
            repeat(loops.subList(1, loops.size()), scope.with(loop.index(), (int) value), body);
            cheapest = Math.min(cheapest, steps - before);
            // A loop that is far too long is refused early. The margin allows for inner ranges that shrink.
            if (value == from + 3 && cheapest * (to - value) > 4L * MAX_STEPS) {
                count(loop.to().span(), MAX_STEPS);
            }
        }
        depth--;
    }

    private void count(Span span, long more) {
        if (steps + more > MAX_STEPS) {
            throw span.fault("the equations are too large: they expand to more than " + MAX_STEPS
                    + " terms; use smaller ranges, or name a sum that many equations share");
        }
        steps += (int) more;
    }

    /** The name with the values of its indices. */
    String name(Reference use, Scope scope) {
        List<Integer> indices = new ArrayList<>();
        for (Syntax index : use.indices()) {
            indices.add(whole(index, scope));
        }
        return Names.indexed(use.name(), indices);
    }

    private int whole(Syntax index, Scope scope) {
        Node node = expand(index, scope.inIndex());
        if (!node.isConstant()) {
            throw index.span()
                    .fault(index.span().quote() + " has no fixed value; an index or a range may use only numbers,"
                            + " parameters and loop indices");
        }
        if (node.value() != (int) node.value()) {
            throw index.span()
                    .fault("an index or a range must be a whole number below 2^31, but "
                            + index.span().quote() + " is " + node.value() + "; change it, or round it with floor");
        }
        return (int) node.value();
    }

    private Node reference(Reference use, Scope scope) {
        String name = name(use, scope);
        Integer index = scope.indices().get(name);
        Node local = index == null ? scope.arguments().get(name) : graph.constant(index);
        if (local != null) {
            Faults.requireNumber(use, name, index == null ? "an argument" : "an index");
            return local;
        }
        if (Names.isReserved(name)) {
            boolean time = name.equals(Names.TIME);
            Faults.requireNumber(use, name, time ? "the time" : "a constant");
            return time
                    ? graph.subtract(
                            inputs.time(use.span().start()), scope.moment().delay())
                    : graph.constant(Math.PI);
        }
        Definition definition = declarations.definition(name);
        if (definition != null) {
            return defined(use, definition, scope);
        }
        boolean variable = declarations.isVariableFamily(use.name());
        if (!variable && !use.arguments().isEmpty() && Builtins.names().contains(name)) {
            return Builtins.apply(graph, name, arguments(use, Builtins.arity(name), scope));
        }
        if (declarations.parameter(name) != null) {
            return parameter(use, name, scope);
        }
        if (variable) {
            if (Names.isReserved(use.name())) {
                throw use.span().fault(Names.whyReserved(use.name()));
            }
            return inputs.state(new Inputs.State(name, use.primes(), moment(use, name, scope), use.span()));
        }
        Set<String> words = new LinkedHashSet<>(scope.arguments().keySet());
        words.addAll(scope.indices().keySet());
        words.addAll(declarations.vocabulary());
        throw Faults.outOfRange(name, use.span(), declarations.named()).orElseGet(() -> Faults.unknown(use, words));
    }

    private Node parameter(Reference use, String name, Scope scope) {
        Faults.requireNumber(use, name, "a parameter");
        if (declarations.isInState(name)) {
            throw use.span()
                    .fault("'" + name + "' is in both [parameters] and " + declarations.listing(name)
                            + "; remove one of the two");
        }
        if (!scope.structural()) {
            return inputs.parameter(name);
        }
        structural.add(name);
        return graph.constant(values.applyAsDouble(name));
    }

    private List<Node> arguments(Reference use, int count, Scope scope) {
        Faults.requireArguments(use, count);
        List<Node> arguments = new ArrayList<>();
        for (Syntax argument : use.arguments()) {
            arguments.add(expand(argument, scope));
        }
        return arguments;
    }

    /** The time at which a variable or a definition is read. */
    private Moment moment(Reference use, String name, Scope scope) {
        Moment outer = scope.moment();
        if (use.arguments().isEmpty()) {
            return outer;
        }
        Node time = arguments(use, 1, scope).get(0);
        if (!time.reads(Inputs.TIME)) {
            throw Faults.timeless(use, Names.primed(name, use.primes()));
        }
        Node delay = inputs.delay(time);
        if (delay.equals(outer.delay())) {
            return outer;
        }
        Origin own = scope.origin(use.arguments().get(0).span());
        return new Moment(
                delay.from(own),
                outer.delay().is(0)
                        ? own
                        : () -> own.quote() + " at " + outer.name().quote());
    }

    private Node defined(Reference use, Definition definition, Scope scope) {
        String name = definition.name();
        if (use.primes() > 0) {
            throw use.span()
                    .fault("'" + name
                            + "' has a definition, so it cannot be a variable with a derivative too; rename one"
                            + " of the two, or write the derivative out");
        }
        if (active.contains(name)) {
            throw use.span()
                    .fault("'" + name + "' is defined in terms of itself: "
                            + String.join(" needs ", active.subList(active.indexOf(name), active.size())) + " needs "
                            + name + "; break the circle, or write one as an algebraic equation, 0 = ...");
        }
        boolean function = !definition.arguments().isEmpty();
        List<Node> arguments = function ? arguments(use, definition.arguments().size(), scope) : List.of();
        Moment moment = function ? scope.moment() : moment(use, name, scope);
        try {
            return body(definition, arguments, moment, scope.structural());
        } catch (EquationException e) {
            // An offset in the equations means nothing in the text of a formula.
            boolean sameText =
                    use.span().source().equals(definition.statement().span().source());
            throw sameText ? e : use.span().fault("in '" + name + "': " + e.getMessage());
        }
    }

    /** The value of a definition or a function, which is worked out once for the same arguments and moment. */
    Node body(Definition definition, List<Node> arguments, Moment moment, boolean inIndex) {
        List<Object> key = List.of(definition.name(), arguments, moment.delay(), inIndex);
        Node node = expansions.get(key);
        if (node == null) {
            Map<String, Node> bound = new HashMap<>();
            Map<String, Integer> indices = new HashMap<>(definition.indices());
            for (int k = 0; k < arguments.size(); k++) {
                bound.put(definition.arguments().get(k), arguments.get(k));
                indices.remove(definition.arguments().get(k));
            }
            active.add(definition.name());
            node = expand(definition.statement().right(), new Scope(indices, bound, moment, inIndex));
            active.remove(active.size() - 1);
            expansions.put(key, node);
        }
        return node;
    }
}
