package org.lagfold.model.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.model.graph.Affine;
import org.lagfold.model.graph.Graph;
import org.lagfold.model.graph.MassMatrix;
import org.lagfold.model.graph.Node;
import org.lagfold.model.text.Inputs.State;
import org.lagfold.model.text.Scope.Moment;

/**
 * The equations as {@code M x' = f} with a constant numeric M.
 *
 * <p>An unknown of order k becomes k variables. Its k-th derivative goes into M if it can. Otherwise it is
 * <i>promoted</i> to one more variable, an algebraic one: that happens if it is delayed, is read by a delay, enters
 * nonlinearly, or has a coefficient that is neither a number nor can be divided out.
 */
final class FirstOrderForm {
    private final Inputs inputs;
    private final Graph graph;
    private final Unknowns unknowns;
    private final Set<String> promoted = new HashSet<>();
    private final Map<String, Integer> variables = new LinkedHashMap<>();
    private final List<MatrixEntry> entries = new ArrayList<>();
    private final List<Node> sides = new ArrayList<>();
    private final MassMatrix mass;

    FirstOrderForm(List<Equation> equations, Inputs inputs, Unknowns unknowns, Moment now) {
        this.inputs = inputs;
        this.graph = inputs.graph();
        this.unknowns = unknowns;
        for (State state : unknowns.read()) {
            if (state.isDelayed()) {
                promote(List.of(state));
                promote(inputs.states(List.of(state.moment().delay()), Inputs.DERIVATIVE));
            }
        }
        List<Affine> residuals = new ArrayList<>();
        for (int e = 0; e < equations.size(); e++) {
            residuals.add(residual(equations.get(e), unknowns.of(e)));
        }
        for (int e = 0; e < equations.size(); e++) {
            for (int primes = 0; primes < size(unknowns.of(e)); primes++) {
                variables.put(Names.primed(unknowns.of(e), primes), variables.size());
            }
            if (variables.size() > Equation.MAX_EQUATIONS) {
                throw equations
                        .get(e)
                        .span()
                        .fault("the model is too large: more than " + Equation.MAX_EQUATIONS
                                + " variables, with the derivatives; use smaller ranges");
            }
        }
        for (int e = 0; e < equations.size(); e++) {
            for (int primes = 1; primes < size(unknowns.of(e)); primes++) {
                entries.add(new MatrixEntry(sides.size(), sides.size(), 1));
                sides.add(inputs.state(
                        new State(unknowns.of(e), primes, now, equations.get(e).span())));
            }
            addRow(residuals.get(e), unknowns.of(e));
        }
        mass = new MassMatrix(entries);
    }

    /** The positions of the variables, in order. */
    Map<String, Integer> variables() {
        return variables;
    }

    List<MatrixEntry> mass() {
        return mass.entries();
    }

    List<Node> rightSides() {
        List<Node> combined = new ArrayList<>();
        for (int row = 0; row < sides.size(); row++) {
            Node sum = graph.constant(0);
            for (Map.Entry<Integer, Double> weight : mass.weights(row).entrySet()) {
                sum = graph.add(sum, graph.multiply(graph.constant(weight.getValue()), sides.get(weight.getKey())));
            }
            combined.add(sum);
        }
        return combined;
    }

    /** Splits right - left by the highest derivatives, and promotes those that cannot go into M. */
    private Affine residual(Equation equation, String own) {
        Affine residual = Affine.of(
                graph,
                graph.subtract(equation.right(), equation.left()),
                Inputs.DERIVATIVE,
                input -> !state(input).isDelayed() && unknowns.isHighest(state(input)));
        List<Node> parts = new ArrayList<>(residual.coefficients().values());
        parts.add(residual.rest());
        promote(inputs.states(parts, Inputs.DERIVATIVE));
        residual.coefficients().forEach((derivative, coefficient) -> {
            if (!coefficient.isConstant() && !isAlone(derivative, residual, own)) {
                promoted.add(state(derivative).name());
            }
        });
        return residual;
    }

    private void promote(List<State> states) {
        states.stream().filter(unknowns::isHighest).forEach(state -> promoted.add(state.name()));
    }

    /** Whether an equation is solved for its own unknown's derivative by a division. */
    private boolean isAlone(Node derivative, Affine residual, String own) {
        return residual.coefficients().size() == 1 && state(derivative).name().equals(own);
    }

    private void addRow(Affine residual, String own) {
        Node side = residual.rest();
        for (Map.Entry<Node, Node> term : residual.coefficients().entrySet()) {
            State derivative = state(term.getKey());
            Node coefficient = term.getValue();
            if (promoted.contains(derivative.name())) {
                side = graph.add(side, graph.multiply(coefficient, term.getKey()));
                continue;
            }
            int column =
                    Objects.requireNonNull(variables.get(Names.primed(derivative.name(), derivative.primes() - 1)));
            if (isAlone(term.getKey(), residual, own) && !coefficient.is(0)) {
                entries.add(new MatrixEntry(sides.size(), column, 1));
                side = graph.divide(side, graph.negate(coefficient))
                        .from(() -> "the equation divided by the coefficient of " + derivative.primed());
            } else {
                entries.add(new MatrixEntry(sides.size(), column, -coefficient.value()));
            }
        }
        sides.add(side);
    }

    /** How many variables an unknown becomes. */
    private int size(String name) {
        return Math.max(1, unknowns.order(name)) + (promoted.contains(name) ? 1 : 0);
    }

    private State state(Node input) {
        return (State) inputs.meaning(input);
    }
}
