package org.lagfold.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lagfold.api.model.Arguments;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Sparsity;
import org.lagfold.model.graph.MassMatrix;

/**
 * An autonomous model written in plain Java.
 *
 * <pre>{@code
 * Model hutchinson = LambdaModel.builder()
 *         .parameters("r", "tau")
 *         .delay("t-tau", v -> v.get("tau"))
 *         .equation("x", v -> v.get("r") * v.get("x") * (1 - v.get("x", "t-tau")))
 *         .build();
 * }</pre>
 *
 * <p>Derivatives come from central differences of order 10 with a step that is searched for. For a smooth function
 * they are good to about 1e-10, at 12 to some hundreds of evaluations each. Equations in text have exact ones, at far less cost.
 */
public final class LambdaModel implements Model {
    /** The values that a term can read. A wrong name throws {@link IllegalArgumentException}. */
    public interface Values {
        /** A parameter, or a variable at the present time. */
        double get(String name);

        /** A variable at a named delay. */
        double get(String variable, String delay);
    }

    /** A right-hand side or a delay. It must be a pure function, and give NaN where it is undefined. */
    @FunctionalInterface
    public interface Term {
        double at(Values values);
    }

    /** Collects a model. Variables are in the order of their equations. */
    public static final class Builder {
        private final List<String> parameters = new ArrayList<>();
        private final List<Lambda.Declared> equations = new ArrayList<>();
        private final List<Lambda.Declared> delays = new ArrayList<>();
        private final Map<String, Map<String, Double>> mass = new LinkedHashMap<>();
        private final Map<String, Double> sizes = new HashMap<>();

        private Builder() {}

        public Builder parameters(String... names) {
            parameters.addAll(List.of(names));
            return this;
        }

        /**
         * Adds a delay, which may read the parameters, the present state and the state at the delays added before it.
         *
         * @param reads as for {@link #equation}
         */
        public Builder delay(String name, Term delay, String... reads) {
            delays.add(new Lambda.Declared(name, delay, List.of(reads)));
            return this;
        }

        /**
         * Adds a variable and its equation, {@code variable' = rightSide}.
         *
         * @param reads all that the term reads, such as {@code "r", "x", "x(t-tau)"}; reading anything else throws.
         *     With none it may read everything, which makes the matrices of a large model dense.
         */
        public Builder equation(String variable, Term rightSide, String... reads) {
            equations.add(new Lambda.Declared(variable, rightSide, List.of(reads)));
            return mass(
                    variable, variable, mass.getOrDefault(variable, Map.of()).getOrDefault(variable, 1.0));
        }

        /** Adds a variable and its equation, {@code 0 = rightSide}. */
        public Builder algebraic(String variable, Term rightSide, String... reads) {
            return equation(variable, rightSide, reads).mass(variable, variable, 0);
        }

        /** Sets the coefficient of a variable's derivative on the left of the equation of a variable. */
        public Builder mass(String equation, String variable, double coefficient) {
            if (!Double.isFinite(coefficient)) {
                throw new IllegalArgumentException("the coefficient of " + variable + "' is " + coefficient);
            }
            mass.computeIfAbsent(equation, name -> new LinkedHashMap<>()).put(variable, coefficient);
            return this;
        }

        /** Gives the typical size of a variable or a parameter. Only sizes beyond 1e-10 to 1e10 need this. */
        public Builder size(String name, double size) {
            if (!(size > 0 && Double.isFinite(size))) {
                throw new IllegalArgumentException("the size of " + name + " must be positive, not " + size);
            }
            sizes.put(name, size);
            return this;
        }

        /** Makes the model, or throws {@link IllegalArgumentException} if a name is unknown or given twice. */
        public LambdaModel build() {
            return new LambdaModel(this);
        }
    }

    private final Positions positions;

    /** The right-hand sides, then the delays. */
    private final List<Lambda> terms = new ArrayList<>();

    private final MassMatrix mass;
    private final Sparsity sparsity;
    private final double[] sizes;

    private LambdaModel(Builder builder) {
        if (builder.equations.isEmpty()) {
            throw new IllegalArgumentException("a model needs an equation");
        }
        positions = new Positions(names(builder.equations), names(builder.delays), builder.parameters);
        builder.equations.forEach(term -> terms.add(new Lambda(term, positions, delays().size())));
        for (int j = 0; j < builder.delays.size(); j++) {
            terms.add(new Lambda(builder.delays.get(j), positions, j));
        }
        List<MatrixEntry> entries = new ArrayList<>();
        builder.mass.forEach((equation, row) -> row.forEach((variable, value) ->
                entries.add(new MatrixEntry(positions.variable(equation), positions.variable(variable), value))));
        mass = new MassMatrix(entries);
        sparsity = new Sparsity(IntStream.range(0, terms.size())
                .mapToObj(row -> mass.weights(row).keySet().stream()
                        .flatMapToInt(k -> terms.get(k).columns())
                        .toArray())
                .toArray(int[][]::new));
        sizes = new double[arguments().length()];
        Arrays.fill(sizes, 1);
        builder.sizes.forEach((name, size) -> positions.everywhere(name).forEach(position -> sizes[position] = size));
    }

    private static List<String> names(List<Lambda.Declared> terms) {
        return terms.stream().map(Lambda.Declared::name).toList();
    }

    public static Builder builder() {
        return new Builder();
    }

    @Override
    public List<String> variables() {
        return positions.variables();
    }

    @Override
    public List<String> parameters() {
        return positions.parameters();
    }

    @Override
    public List<String> delays() {
        return positions.delays();
    }

    @Override
    public Arguments arguments() {
        return positions.arguments();
    }

    @Override
    public List<MatrixEntry> mass() {
        return mass.entries();
    }

    @Override
    public double derivativeError() {
        return 1e-10;
    }

    @Override
    public Sparsity sparsity() {
        return sparsity;
    }

    @Override
    public double delay(int j, double[] arguments) {
        return terms.get(variables().size() + Objects.checkIndex(j - 1, delays().size()))
                .value(arguments);
    }

    @Override
    public void evaluate(double[] arguments, double[] f) {
        for (int row = 0; row < variables().size(); row++) {
            f[row] = 0;
            for (Map.Entry<Integer, Double> weight : mass.weights(row).entrySet()) {
                f[row] += weight.getValue() * terms.get(weight.getKey()).value(arguments);
            }
        }
    }

    @Override
    public void differentiate(double[] arguments, double[] derivatives) {
        double[] point = arguments.clone();
        double[] gradient = new double[point.length];
        for (int row = 0; row < terms.size(); row++) {
            mass.weights(row).forEach((k, weight) -> terms.get(k).addGradient(weight, point, sizes, gradient));
            for (int entry = sparsity.start(row); entry < sparsity.end(row); entry++) {
                derivatives[entry] = gradient[sparsity.column(entry)];
                gradient[sparsity.column(entry)] = 0;
            }
        }
    }

    @Override
    public Optional<String> whyUndefined(double[] arguments) {
        for (int k = 0; k < terms.size(); k++) {
            double value = terms.get(k).value(arguments);
            if (!Double.isFinite(value)) {
                String what = k < variables().size() ? "the right-hand side of " : "the delay ";
                return Optional.of(what + terms.get(k).name() + " is " + value);
            }
        }
        return Optional.empty();
    }
}
