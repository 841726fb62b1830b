package org.lagfold.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.model.Arithmetic;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Sparsity;

/**
 * A model for tests whose right-hand sides are sums of products, with exact derivatives of every order. Immutable.
 * Wright's equation is
 *
 * <pre>{@code
 * PolynomialModel.of(List.of("x"), List.of("a", "tau"))
 *         .plus("x", -1, "a", "x(t-tau)")
 *         .plus("x", -1, "a", "x(t-tau)", "x");
 * }</pre>
 */
public final class PolynomialModel implements Model {
    private static final Pattern DELAYED = Pattern.compile("(.+)\\(t-(.+)\\)");

    private record Term(int row, double coefficient, List<String> factors) {}

    private final List<String> variables;
    private final List<String> parameters;
    private final List<Term> terms;

    /** The parameters that are delays. */
    private final List<String> lags;

    /** For each term, the positions of its factors among the arguments. */
    private final int[][] positions;

    private final Sparsity sparsity;

    private PolynomialModel(List<String> variables, List<String> parameters, List<Term> terms) {
        this.variables = variables;
        this.parameters = parameters;
        this.terms = terms;
        lags = terms.stream()
                .flatMap(term -> term.factors().stream())
                .map(DELAYED::matcher)
                .filter(Matcher::matches)
                .map(match -> match.group(2))
                .distinct()
                .toList();
        positions = terms.stream()
                .map(term -> term.factors().stream().mapToInt(this::position).toArray())
                .toArray(int[][]::new);
        sparsity = new Sparsity(Stream.concat(
                        IntStream.range(0, variables.size())
                                .mapToObj(row -> termsOf(row)
                                        .flatMap(k -> IntStream.of(positions[k]))
                                        .toArray()),
                        lags.stream().map(lag -> new int[] {position(lag)}))
                .toArray(int[][]::new));
    }

    /** The model in which every variable has the derivative zero. */
    public static PolynomialModel of(List<String> variables, List<String> parameters) {
        return new PolynomialModel(List.copyOf(variables), List.copyOf(parameters), List.of());
    }

    /**
     * With one more term in a variable's derivative.
     *
     * @param factors variables, parameters, or variables delayed by a parameter, as in {@code x(t-tau)}
     */
    public PolynomialModel plus(String variable, double coefficient, String... factors) {
        Term term = new Term(index(variables, variable), coefficient, List.of(factors));
        return new PolynomialModel(
                variables,
                parameters,
                Stream.concat(terms.stream(), Stream.of(term)).toList());
    }

    private int position(String factor) {
        Matcher delayed = DELAYED.matcher(factor);
        if (delayed.matches()) {
            return arguments().state(1 + lags.indexOf(delayed.group(2)), index(variables, delayed.group(1)));
        }
        return variables.contains(factor)
                ? variables.indexOf(factor)
                : arguments().parameter(index(parameters, factor));
    }

    private static int index(List<String> names, String name) {
        if (!names.contains(name)) {
            throw new IllegalArgumentException("there is no '" + name + "' among " + names);
        }
        return names.indexOf(name);
    }

    private IntStream termsOf(int row) {
        return IntStream.range(0, terms.size()).filter(k -> terms.get(k).row() == row);
    }

    @Override
    public List<String> variables() {
        return variables;
    }

    @Override
    public List<String> parameters() {
        return parameters;
    }

    @Override
    public List<String> delays() {
        return lags.stream().map(lag -> "t-" + lag).toList();
    }

    @Override
    public List<MatrixEntry> mass() {
        return IntStream.range(0, variables.size())
                .mapToObj(i -> new MatrixEntry(i, i, 1))
                .toList();
    }

    @Override
    public Sparsity sparsity() {
        return sparsity;
    }

    @Override
    public double delay(int j, double[] arguments) {
        return arguments[lagPosition(j)];
    }

    private int lagPosition(int j) {
        return sparsity.column(sparsity.start(variables.size() + j - 1));
    }

    @Override
    public void evaluate(double[] arguments, double[] f) {
        Arrays.fill(f, 0, variables.size(), 0);
        for (int k = 0; k < terms.size(); k++) {
            f[terms.get(k).row()] += product(k, -1, arguments);
        }
    }

    @Override
    public void differentiate(double[] arguments, double[] derivatives) {
        Arrays.fill(derivatives, 0, sparsity.entries(), 1);
        Arrays.fill(derivatives, 0, sparsity.end(variables.size() - 1), 0);
        for (int k = 0; k < terms.size(); k++) {
            for (int factor = 0; factor < positions[k].length; factor++) {
                int entry = sparsity.start(terms.get(k).row());
                while (sparsity.column(entry) != positions[k][factor]) {
                    entry++;
                }
                derivatives[entry] += product(k, factor, arguments);
            }
        }
    }

    private double product(int term, int omitted, double[] arguments) {
        double product = terms.get(term).coefficient();
        for (int factor = 0; factor < positions[term].length; factor++) {
            product *= factor == omitted ? 1 : arguments[positions[term][factor]];
        }
        return product;
    }

    @Override
    public <T> Optional<IntFunction<T>> expand(IntFunction<T> arguments, Arithmetic<T> series) {
        return Optional.of(row -> row >= variables.size()
                ? arguments.apply(lagPosition(row - variables.size() + 1))
                : termsOf(row)
                        .mapToObj(k -> IntStream.of(positions[k])
                                .mapToObj(arguments)
                                .reduce(series.constant(terms.get(k).coefficient()), series::multiply))
                        .reduce(series.constant(0), series::add));
    }
}
