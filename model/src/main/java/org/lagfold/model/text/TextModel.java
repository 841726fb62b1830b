package org.lagfold.model.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.lagfold.api.NamedValues;
import org.lagfold.api.model.Arguments;
import org.lagfold.api.model.Arithmetic;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Observable;
import org.lagfold.api.model.Sparsity;
import org.lagfold.api.model.Switches;
import org.lagfold.model.graph.Diagnosis;
import org.lagfold.model.graph.Expansion;
import org.lagfold.model.graph.Gradient;
import org.lagfold.model.graph.Node;
import org.lagfold.model.graph.Op;
import org.lagfold.model.graph.Program;
import org.lagfold.model.graph.TooLargeException;
import org.lagfold.model.text.Syntax.Statement;

/**
 * A model compiled from the equation language to bytecode, with exact, sparse derivatives.
 *
 * <p>The text is parsed, expanded into an expression graph, brought to first order, differentiated and compiled.
 */
public final class TextModel implements Model {
    private final Declarations declarations;
    private final NamedValues parameters;
    private final List<String> variables;
    private final List<String> delayNames;
    private final Arguments arguments;
    private final List<MatrixEntry> mass;
    private final Set<String> structural;
    private final Set<String> used;
    private final OptionalInt explicitTime;
    private final Sparsity sparsity;

    /** The right-hand sides, then the delays. */
    private final List<Node> rows;

    private final List<Node> partials = new ArrayList<>();
    private final List<Node> rowNodes;
    private final List<Node> nodes;
    private final Program rightSide;
    private final Program jacobian;
    private final Delay[] delays;

    private interface Delay {
        double at(double[] arguments);
    }

    private TextModel(String text, NamedValues parameters, Map<String, String> stateNames) {
        this.parameters = parameters;
        List<Statement> statements = Parser.statements(text);
        declarations = new Declarations(parameters, stateNames, statements);
        Expander expander = new Expander(declarations, parameters::get);
        List<Equation> equations = Equation.expand(statements, declarations, expander);
        Inputs inputs = expander.inputs();
        Unknowns unknowns = new Unknowns(equations, inputs, declarations);
        FirstOrderForm form =
                new FirstOrderForm(equations, inputs, unknowns, expander.top().moment());
        Layout layout = new Layout(inputs, form.rightSides(), form.variables(), parameters.names());

        variables = List.copyOf(form.variables().keySet());
        mass = form.mass();
        delayNames = layout.delayNames();
        arguments = new Arguments(
                variables.size(), delayNames.size(), parameters.names().size());
        explicitTime = layout.explicitTime();
        structural = Collections.unmodifiableSet(expander.structural());
        used = new LinkedHashSet<>(layout.usedParameters());
        used.addAll(structural);

        rows = layout.rows();
        int[][] columns = new int[rows.size()][];
        for (int row = 0; row < columns.length; row++) {
            SortedMap<Integer, Node> gradient = Gradient.of(layout.graph(), rows.get(row));
            columns[row] =
                    gradient.keySet().stream().mapToInt(Integer::intValue).toArray();
            partials.addAll(gradient.values());
        }
        sparsity = new Sparsity(columns);
        List<Node> roots = new ArrayList<>(rows);
        roots.addAll(partials);
        rowNodes = layout.graph().below(rows);
        nodes = layout.graph().below(roots);
        rightSide = new Program(rows.subList(0, variables.size()));
        jacobian = new Program(partials);
        delays = rows.stream()
                .skip(variables.size())
                .map(TextModel::compileDelay)
                .toArray(Delay[]::new);
    }

    /** Most delays are a parameter or a number, which are not worth a class. */
    private static Delay compileDelay(Node delay) {
        if (delay.op() == Op.INPUT) {
            int position = delay.position();
            return arguments -> arguments[position];
        }
        return delay.isConstant() ? arguments -> delay.value() : new Program(List.of(delay))::value;
    }

    /**
     * Compiles equations.
     *
     * @param parameters the model's parameters, in order; only the values of the structural ones matter
     * @param stateNames the names that are given a starting value. Those that the equations use, but that have no
     *     differential equation, are the algebraic unknowns. Others are ignored.
     * @throws EquationException at the first fault in the text
     */
    public static TextModel compile(String equations, NamedValues parameters, List<String> stateNames) {
        Map<String, String> listed = new LinkedHashMap<>();
        stateNames.forEach(name -> listed.put(name, "[state]"));
        return compile(equations, parameters, listed);
    }

    /** Compiles equations, given for each name with a starting value the place that a message should blame for it. */
    public static TextModel compile(String equations, NamedValues parameters, Map<String, String> stateNames) {
        if (Set.copyOf(parameters.names()).size() < parameters.names().size()) {
            throw new IllegalArgumentException("a parameter is given twice in " + parameters.names());
        }
        parameters.names().stream().filter(Names::isReserved).findFirst().ifPresent(name -> {
            throw new EquationException(0, "the parameter " + Names.whyReserved(name));
        });
        try {
            return new TextModel(equations, parameters, stateNames);
        } catch (TooLargeException e) {
            throw Faults.tooLarge(e);
        }
    }

    /**
     * The value of a constant expression, such as {@code sqrt(2)/4}.
     *
     * @throws EquationException if it is malformed, not constant or not finite
     */
    public static double constant(String text) {
        return Formula.constant(text);
    }

    /** Why a text cannot name a parameter or a variable, if it cannot. Indices and primes are allowed. */
    public static Optional<String> whyInvalidName(String name) {
        return Names.whyInvalid(name);
    }

    /** The parameters used in indices or ranges. They cannot vary: another value needs another compilation. */
    public Set<String> structuralParameters() {
        return structural;
    }

    /** The parameters that the equations depend on, the structural ones included. */
    public Set<String> usedParameters() {
        return Collections.unmodifiableSet(used);
    }

    /** The offset in the text of a t that makes the model non-autonomous, as in {@code cos(t)} or {@code x(t/2)}. */
    public OptionalInt explicitTime() {
        return explicitTime;
    }

    /**
     * Compiles an expression in t and the parameters. It may use the functions and definitions that read no variable.
     *
     * @throws EquationException with an offset in this text
     */
    public Formula formula(String text) {
        return new Formula(Parser.expression(text), declarations, parameters, 0);
    }

    /**
     * Compiles an expression that may also read the variables, at any delays.
     *
     * @throws EquationException with an offset in this text
     */
    public Observable observable(String text) {
        try {
            return new Observation(text, declarations, parameters, variables);
        } catch (TooLargeException e) {
            throw Faults.tooLarge(e);
        }
    }

    /**
     * The whole state as a function of t. A variable {@code x'} that the guess leaves out is the exact derivative of
     * the guess for {@code x}. Others that it leaves out are constant: their value in {@code otherwise}, or else 0.
     */
    public DoubleFunction<double[]> profile(Map<String, Formula> guess, NamedValues parameters, NamedValues otherwise) {
        if (!Set.copyOf(variables).containsAll(guess.keySet())) {
            throw new IllegalArgumentException(guess.keySet() + " are not all among the variables " + variables);
        }
        List<DoubleUnaryOperator> components = new ArrayList<>();
        Formula previous = null;
        for (String name : variables) {
            Formula formula = guess.get(name);
            if (formula == null && previous != null && name.endsWith("'")) {
                formula = previous.derivative();
            }
            double constant = otherwise.names().contains(name) ? otherwise.get(name) : 0;
            components.add(formula == null ? t -> constant : formula.at(parameters));
            previous = formula;
        }
        return t -> {
            double[] state = new double[components.size()];
            for (int i = 0; i < state.length; i++) {
                state[i] = components.get(i).applyAsDouble(t);
            }
            return state;
        };
    }

    @Override
    public List<String> variables() {
        return variables;
    }

    @Override
    public List<String> parameters() {
        return parameters.names();
    }

    @Override
    public List<String> delays() {
        return delayNames;
    }

    @Override
    public Arguments arguments() {
        return arguments;
    }

    @Override
    public List<MatrixEntry> mass() {
        return mass;
    }

    @Override
    public Sparsity sparsity() {
        return sparsity;
    }

    @Override
    public double delay(int j, double[] arguments) {
        return delays[j - 1].at(arguments);
    }

    @Override
    public void evaluate(double[] arguments, double[] f) {
        rightSide.run(arguments, f);
    }

    @Override
    public void differentiate(double[] arguments, double[] derivatives) {
        jacobian.run(arguments, derivatives);
    }

    @Override
    public <T> Optional<IntFunction<T>> expand(IntFunction<T> arguments, Arithmetic<T> series) {
        Expansion<T> expansion = new Expansion<>(arguments, series);
        return Optional.of(row -> expansion.of(rows.get(row)));
    }

    @Override
    public Optional<Switches> switches() {
        return rowNodes.stream().anyMatch(HeldModes::isSwitch)
                ? Optional.of(new HeldModes(rows, rowNodes, arguments, sparsity))
                : Optional.empty();
    }

    /** Looks at the delays, then f, then the derivatives by the states, and last at the other derivatives. */
    @Override
    public Optional<String> whyUndefined(double[] arguments) {
        List<Node> suspects = new ArrayList<>(rows.subList(variables.size(), rows.size()));
        suspects.addAll(rows.subList(0, variables.size()));
        for (int entry = 0; entry < partials.size(); entry++) {
            if (sparsity.column(entry) < this.arguments.states()) {
                suspects.add(partials.get(entry));
            }
        }
        suspects.addAll(partials);
        return new Diagnosis(nodes, arguments).explain(suspects);
    }
}
