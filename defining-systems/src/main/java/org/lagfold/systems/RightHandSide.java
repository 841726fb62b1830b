package org.lagfold.systems;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.model.Arguments;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Sparsity;
import org.lagfold.api.model.Switches;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.numerics.Vectors;

/**
 * A model's right-hand side on a history, and its total derivatives.
 *
 * <p>A change of the state or of a parameter also moves the delayed arguments, and through them the delays nested in
 * those. The chain rule runs backwards over the delays: the derivative of f in {@code tau_j} is minus its derivative in
 * {@code x(t - tau_j)} times {@code x'(t - tau_j)}, and is then passed on to all that {@code tau_j} reads. The cost is
 * proportional to the number of entries. An instance serves one thread.
 */
public final class RightHandSide {
    private final Model model;
    private final Arguments layout;
    private final Sparsity partial;
    private final Sparsity total;
    private final Sparsity inStates;

    /** For each slot, the variables that are read there. */
    private final int[][] read;

    private final double[] arguments;
    private final double[] rates;
    private final double[] delays;
    private final double[] values;
    private final double[] partials;
    private final double[] totals;
    private final double[] stretch;
    private final double[] adjoint;
    private final Optional<Corner> corner;

    public RightHandSide(Model model) {
        this.model = model;
        layout = model.arguments();
        partial = model.sparsity();
        int n = layout.variables();
        total = new Sparsity(IntStream.range(0, n).mapToObj(this::reachedFrom).toArray(int[][]::new));
        inStates = new Sparsity(IntStream.range(0, n)
                .mapToObj(i -> IntStream.range(total.start(i), total.end(i))
                        .map(total::column)
                        .filter(column -> column < layout.states())
                        .toArray())
                .toArray(int[][]::new));
        BitSet used = new BitSet();
        IntStream.range(0, partial.entries()).forEach(e -> used.set(partial.column(e)));
        read = IntStream.rangeClosed(0, layout.delays())
                .mapToObj(j -> used.get(j * n, (j + 1) * n).stream().toArray())
                .toArray(int[][]::new);
        arguments = new double[layout.length()];
        rates = new double[layout.states()];
        delays = new double[layout.delays() + 1];
        values = new double[n];
        partials = new double[partial.entries()];
        totals = new double[total.entries()];
        stretch = new double[n];
        adjoint = new double[layout.length()];
        corner = model.switches().map(switches -> new Corner(model, switches));
    }

    /** The arguments that a row reads, itself or through its delays. */
    private int[] reachedFrom(int row) {
        int n = layout.variables();
        BitSet reached = new BitSet();
        IntStream.range(partial.start(row), partial.end(row)).forEach(e -> reached.set(partial.column(e)));
        for (int j = layout.delays(); j > 0; j--) {
            if (!reached.get(j * n, (j + 1) * n).isEmpty()) {
                IntStream.range(partial.start(n + j - 1), partial.end(n + j - 1))
                        .forEach(e -> reached.set(partial.column(e)));
            }
        }
        return reached.stream().toArray();
    }

    public Model model() {
        return model;
    }

    public Arguments layout() {
        return layout;
    }

    /** The pattern of the total derivatives; its columns are positions in the {@link #layout}. */
    public Sparsity sparsity() {
        return total;
    }

    /** The same without the parameters and the time. */
    public Sparsity inStates() {
        return inStates;
    }

    public void setParameters(double[] parameters) {
        System.arraycopy(parameters, 0, arguments, layout.parameter(0), parameters.length);
    }

    double[] parameters() {
        return Arrays.copyOfRange(
                arguments,
                layout.parameter(0),
                layout.parameter(0) + model.parameters().size());
    }

    public void setTime(double time) {
        arguments[layout.time()] = time;
    }

    /** Computes the delays and the values. */
    public void evaluate(History history) {
        for (int j = 0; j < delays.length; j++) {
            delays[j] = j == 0 ? 0 : model.delay(j, arguments);
            if (!Double.isFinite(delays[j])) {
                Arrays.fill(values, Double.NaN);
                return;
            }
            history.read(j, delays[j], read[j], layout.state(j, 0), arguments, rates);
        }
        model.evaluate(arguments, values);
    }

    /** Computes the total derivatives at the history last evaluated. */
    public void differentiate() {
        model.differentiate(arguments, partials);
        int n = layout.variables();
        for (int i = 0; i < n; i++) {
            accumulate(i, 1);
            stretch[i] = 0;
            double byDelay = 0;
            for (int e = total.end(i) - 1; e >= total.start(i); e--) {
                int column = total.column(e);
                totals[e] = adjoint[column];
                adjoint[column] = 0;
                int slot = column / n;
                if (slot > 0 && column < layout.states()) {
                    byDelay -= totals[e] * rates[column];
                    if (byDelay != 0 && (e == total.start(i) || total.column(e - 1) / n != slot)) {
                        accumulate(n + slot - 1, byDelay);
                        stretch[i] += byDelay * delays[slot];
                        byDelay = 0;
                    }
                }
            }
            // The delays have added to the parameters' entries since those were taken.
            for (int e = total.end(i) - 1; e >= total.start(i) && total.column(e) >= layout.states(); e--) {
                totals[e] += adjoint[total.column(e)];
                adjoint[total.column(e)] = 0;
            }
        }
    }

    private void accumulate(int row, double factor) {
        for (int e = partial.start(row); e < partial.end(row); e++) {
            adjoint[partial.column(e)] += factor * partials[e];
        }
    }

    public double value(int row) {
        return values[row];
    }

    /** Whether a variable has a derivative of exactly zero at the history last evaluated. */
    public boolean isAtRest(int variable) {
        return model.mass().stream().anyMatch(m -> m.column() == variable && values[m.row()] == 0);
    }

    public double delay(int slot) {
        return delays[slot];
    }

    /** Whether a delay reads neither the state nor the time. */
    public boolean isConstantDelay(int slot) {
        int row = layout.variables() + slot - 1;
        return IntStream.range(partial.start(row), partial.end(row))
                .map(partial::column)
                .allMatch(c -> c >= layout.states() && c != layout.time());
    }

    /** An entry of the {@link #sparsity}. */
    public double derivative(int entry) {
        return totals[entry];
    }

    /**
     * Hands over the derivatives at a constant history, once they are computed.
     *
     * @param rank which of the unknown parameters the model's k-th is, or -1
     * @param byState takes those in each variable, once for each slot that reads it
     * @param byParameter takes those in the unknown parameters, by their ranks
     */
    public void slopesAtRest(IntUnaryOperator rank, MatrixSink byState, MatrixSink byParameter) {
        int n = layout.variables();
        int states = layout.states();
        for (int i = 0; i < n; i++) {
            for (int e = total.start(i); e < total.end(i); e++) {
                int column = total.column(e);
                if (column < states) {
                    byState.add(i, column % n, totals[e]);
                } else if (rank.applyAsInt(column - states) >= 0) {
                    byParameter.add(i, rank.applyAsInt(column - states), totals[e]);
                }
            }
        }
    }

    /** The derivative of a row as all delays grow in proportion, which is how a change of period acts. */
    public double stretch(int row) {
        return stretch[row];
    }

    /** Why a value, a delay or a derivative in the state is not finite at the history last evaluated, if so. */
    public Optional<String> whyUndefined() {
        differentiate();
        boolean smooth = IntStream.range(0, totals.length)
                .allMatch(e -> total.column(e) >= layout.states() || Double.isFinite(totals[e]));
        return Vectors.finite(values) && smooth
                ? Optional.empty()
                : model.whyUndefined(arguments)
                        .or(() -> Optional.of("the right-hand side or its derivative is not a finite number"));
    }

    /**
     * Whether the equations have a jump or a kink at the history last evaluated. Takes a typical size of each variable.
     */
    public Optional<Switches.Kind> corner(double[] scales) {
        return corner.flatMap(test -> test.at(arguments, scales));
    }

    /**
     * Whether a path crosses a jump that depends on the state. The action evaluates the equations at each of its
     * places.
     */
    public boolean jumpsAlong(double[] places, DoubleConsumer evaluation, double[] scales) {
        double[] last = null;
        for (int k = 0; corner.isPresent() && k < places.length; k++) {
            evaluation.accept(places[k]);
            if (last != null && corner.get().jumpsBetween(last, arguments, scales)) {
                return true;
            }
            last = arguments.clone();
        }
        return false;
    }

    /** The linearization at a constant state. A delay that is negative by rounding alone is taken as zero. */
    public LinearDde linearization(double[] state, double delayNoise) {
        LinearDde linear = LinearDde.at(
                model,
                new NamedValues(model.variables(), Arrays.copyOf(state, layout.variables())),
                new NamedValues(model.parameters(), parameters()));
        return new LinearDde(
                linear.dimension(),
                linear.mass(),
                linear.terms().stream()
                        .map(term -> Math.abs(term.delay()) <= delayNoise ? new LinearDde.Term(0, term.matrix()) : term)
                        .toList(),
                linear.trivial());
    }
}
