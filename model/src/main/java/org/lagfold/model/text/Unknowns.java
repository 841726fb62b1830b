package org.lagfold.model.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.lagfold.model.graph.Node;
import org.lagfold.model.graph.Op;
import org.lagfold.model.graph.TooLargeException;
import org.lagfold.model.text.Inputs.State;

/** The unknown functions of the equations: the order of each, and which equation is its own. */
final class Unknowns {
    private static final int MAX_CANDIDATES = 250_000;

    private final Inputs inputs;
    private final List<Equation> equations;
    private final List<State> read = new ArrayList<>();

    /** The highest derivative of each unknown, which is 0 for an algebraic one. */
    private final Map<String, Integer> orders = new LinkedHashMap<>();

    private final Map<String, Integer> equationOf = new HashMap<>();
    private final Map<Integer, String> unknownOf = new HashMap<>();

    Unknowns(List<Equation> equations, Inputs inputs, Declarations declarations) {
        this.inputs = inputs;
        this.equations = equations;
        List<Node> sides = new ArrayList<>();
        equations.forEach(equation -> sides.addAll(List.of(equation.left(), equation.right())));
        for (Node node : inputs.needed(sides)) {
            if (node.op() == Op.INPUT && inputs.meaning(node) instanceof State state) {
                read.add(state);
            }
        }
        findOrders();
        inputs.states().forEach(state -> check(state, declarations));
        read.forEach(state -> orders.putIfAbsent(state.name(), 0));
        refuseRepeats();
        match();
    }

    /** The unknown that belongs to an equation. */
    String of(int equation) {
        return Objects.requireNonNull(unknownOf.get(equation));
    }

    int order(String name) {
        return orders.getOrDefault(name, 0);
    }

    /** Whether this is the highest derivative of a differential unknown. */
    boolean isHighest(State state) {
        return state.primes() > 0 && state.primes() == order(state.name());
    }

    /** The states that the equations and their delays read. */
    List<State> read() {
        return read;
    }

    /** The equations with a derivative of x on the left set its order; only if there are none do the others. */
    private void findOrders() {
        Map<String, Integer> elsewhere = new LinkedHashMap<>();
        for (Equation equation : equations) {
            Set<String> onLeft = new HashSet<>();
            for (State state : present(equation.left(), Inputs.DERIVATIVE)) {
                onLeft.add(state.name());
                orders.merge(state.name(), state.primes(), Math::max);
            }
            for (State state : present(equation.right(), Inputs.DERIVATIVE)) {
                (onLeft.contains(state.name()) ? orders : elsewhere).merge(state.name(), state.primes(), Math::max);
            }
        }
        elsewhere.forEach(orders::putIfAbsent);
    }

    private List<State> present(Node side, int mark) {
        List<State> states = inputs.states(List.of(side), mark);
        states.removeIf(State::isDelayed);
        return states;
    }

    private void check(State state, Declarations declarations) {
        String name = state.name();
        int order = order(name);
        if (order > 0 && state.primes() > order) {
            throw state.span()
                    .fault(state.primed() + " is higher than the derivative that the equation of " + name
                            + " gives; use at most " + Names.primed(name, order)
                            + ", or differentiate that equation");
        }
        if (order > 0 || (state.primes() == 0 && declarations.isInState(name))) {
            return;
        }
        if (!declarations.isInState(name)) {
            List<String> known = new ArrayList<>(orders.keySet());
            known.addAll(declarations.named());
            EquationException outOfRange =
                    Faults.outOfRange(name, state.span(), known).orElse(null);
            if (outOfRange != null) {
                throw outOfRange;
            }
        }
        String remedy = "add " + name + "' = ..., with the derivative at the present time"
                + (state.primes() == 0 ? ", or put an algebraic unknown in [state]" : "");
        throw state.span()
                .fault("'" + name + "' has no differential equation; "
                        + Suggestions.advise(name, orders.keySet(), remedy));
    }

    private void refuseRepeats() {
        Set<String> solvedFor = new HashSet<>();
        for (Equation equation : equations) {
            if (equation.left().op() == Op.INPUT
                    && inputs.meaning(equation.left()) instanceof State state
                    && state.primes() > 0
                    && !state.isDelayed()
                    && !solvedFor.add(state.name())) {
                throw equation.span()
                        .fault("this is a second equation for " + state.name() + "; remove one, or add up their terms");
            }
        }
    }

    /** Pairs as many equations as possible with unknowns that they can be solved for, and the rest in order. */
    private void match() {
        boolean algebraic = orders.containsValue(0);
        List<Set<String>> candidates = new ArrayList<>();
        int total = 0;
        for (Equation equation : equations) {
            Set<String> own = candidates(equation, algebraic);
            candidates.add(own);
            total += own.size();
            if (total > MAX_CANDIDATES) {
                throw new TooLargeException(
                        "more than " + MAX_CANDIDATES + " uses of derivatives and algebraic unknowns");
            }
        }
        List<Integer> spare = new ArrayList<>();
        for (int e = 0; e < equations.size(); e++) {
            if (!augment(e, candidates)) {
                spare.add(e);
            }
        }
        List<String> free = orders.keySet().stream()
                .filter(name -> !equationOf.containsKey(name))
                .toList();
        String counts = count(equations.size(), "equation") + " for " + count(orders.size(), "unknown");
        if (spare.size() > free.size()) {
            throw equations
                    .get(spare.get(free.size()))
                    .span()
                    .fault("this equation has no unknown of its own (" + counts
                            + "); remove it, or, if it is algebraic, move its unknown to [state]");
        }
        if (spare.size() < free.size()) {
            String name = free.get(spare.size());
            State use = read.stream()
                    .filter(state -> state.name().equals(name))
                    .findFirst()
                    .orElseThrow();
            throw use.span()
                    .fault("'" + name + "' has no equation of its own (" + counts + "); add " + name + "' = ... or 0 ="
                            + " ..., or, if it is a constant, move it to [parameters]");
        }
        for (int k = 0; k < spare.size(); k++) {
            unknownOf.put(spare.get(k), free.get(k));
        }
    }

    private static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** What an equation could be solved for, best first. */
    private Set<String> candidates(Equation equation, boolean algebraic) {
        Set<String> names = new LinkedHashSet<>();
        for (Node side : List.of(equation.left(), equation.right())) {
            present(side, Inputs.DERIVATIVE).stream().filter(this::isHighest).forEach(state -> names.add(state.name()));
        }
        if (algebraic) {
            for (Node side : List.of(equation.left(), equation.right())) {
                present(side, Inputs.STATE).stream()
                        .map(State::name)
                        .filter(name -> order(name) == 0)
                        .forEach(names::add);
            }
        }
        return names;
    }

    /** Finds an unknown for an equation along a shortest augmenting path, on which earlier equations change theirs. */
    private boolean augment(int start, List<Set<String>> candidates) {
        Map<String, Integer> wantedBy = new HashMap<>();
        Deque<Integer> queue = new ArrayDeque<>(List.of(start));
        while (!queue.isEmpty()) {
            int equation = queue.remove();
            for (String name : candidates.get(equation)) {
                if (wantedBy.putIfAbsent(name, equation) != null) {
                    continue;
                }
                Integer owner = equationOf.get(name);
                if (owner == null) {
                    for (String next = name; next != null; ) {
                        int taker = Objects.requireNonNull(wantedBy.get(next));
                        equationOf.put(next, taker);
                        next = unknownOf.put(taker, next);
                    }
                    return true;
                }
                queue.add(owner);
            }
        }
        return false;
    }
}
