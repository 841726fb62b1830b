package org.lagfold.api.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lagfold.api.NamedValues;

/**
 * The equations {@code M x'(t) = f(x(t), x(t - tau_1), ..., x(t - tau_d), p, t)}.
 *
 * <p>Each {@code tau_j} may depend on the parameters, the time and the states at earlier arguments {@code k < j}. A
 * negative one is an advance. All functions read one flat array, laid out by {@link Arguments}, and never change it.
 * Where they are undefined they give NaN or an infinity, and do not throw. A model is safe to share between threads.
 */
public interface Model {
    /** The names of the n state variables. */
    List<String> variables();

    /** The names of the parameters. */
    List<String> parameters();

    /** How the user would name each of the d delayed arguments, such as {@code t-tau}. */
    List<String> delays();

    /**
     * The non-zero entries of the constant matrix M. Its non-zero rows are linearly independent, so the algebraic
     * equations are exactly its empty rows.
     */
    List<MatrixEntry> mass();

    /**
     * The arguments that each function reads, even with a derivative of zero. Rows {@code 0..n-1} are f, row
     * {@code n+j-1} is {@code tau_j}, and columns are positions in the array of arguments.
     */
    Sparsity sparsity();

    /** The delay {@code tau_j}, for j from 1 to d. */
    double delay(int j, double[] arguments);

    /** Overwrites the first n entries of {@code f} with the right-hand side. */
    void evaluate(double[] arguments, double[] f);

    /** Overwrites {@code derivatives} with the partial derivatives that {@link #sparsity} lists, in its order. */
    void differentiate(double[] arguments, double[] derivatives);

    /** The relative error of the derivatives; 0 if they are exact. */
    default double derivativeError() {
        return 0;
    }

    /**
     * The rows of the {@link #sparsity} as functions of power series, if the model can evaluate them so.
     *
     * @param arguments gives the series at each position; it is asked only for what the row at hand reads
     */
    default <T> Optional<IntFunction<T>> expand(IntFunction<T> arguments, Arithmetic<T> series) {
        return Optional.empty();
    }

    /** Names the operation that makes a value or a derivative undefined at these arguments, if the model can tell. */
    default Optional<String> whyUndefined(double[] arguments) {
        return Optional.empty();
    }

    /** Where the equations jump or have kinks, if they do and the model can tell. Each call may compile code. */
    default Optional<Switches> switches() {
        return Optional.empty();
    }

    /** The rotating frame that the equations are written in, if any. */
    default Optional<Frame> frame() {
        return Optional.empty();
    }

    /** Whether the equations or the delays read the time itself. */
    default boolean readsTime() {
        Sparsity sparsity = sparsity();
        int time = arguments().time();
        return IntStream.range(0, sparsity.entries()).anyMatch(entry -> sparsity.column(entry) == time);
    }

    /** The array of arguments for a constant history at time 0. Both sets of values are in the model's order. */
    default double[] atRest(NamedValues state, NamedValues parameters) {
        Arguments layout = arguments();
        double[] arguments = new double[layout.length()];
        double[] x = state.toArray();
        for (int slot = 0; slot <= layout.delays(); slot++) {
            System.arraycopy(x, 0, arguments, layout.state(slot, 0), x.length);
        }
        System.arraycopy(parameters.toArray(), 0, arguments, layout.parameter(0), layout.parameters());
        return arguments;
    }

    /** Whether the equations read a variable and repeat after a full turn of it, judged near some arguments. */
    default boolean isAngle(String variable, double[] arguments) {
        Arguments layout = arguments();
        double[][] f = new double[3][layout.variables()];
        for (int k = 0; k < 3; k++) {
            double[] moved = arguments.clone();
            for (int i = 0; i < layout.states(); i++) {
                // Off the given point, where factors may vanish.
                moved[i] += 0.3 / (2 + i % 7)
                        + (i % layout.variables() == variables().indexOf(variable) ? k == 2 ? 2 * Math.PI : k : 0);
            }
            evaluate(moved, f[k]);
        }
        return !Arrays.equals(f[0], f[1])
                && IntStream.range(0, layout.variables())
                        .allMatch(i -> Math.abs(f[2][i] - f[0][i])
                                <= 1e-10 * Math.abs(f[1][i] - f[0][i]) + 1e-14 * Math.abs(f[0][i]));
    }

    /** The layout of the array of arguments. */
    default Arguments arguments() {
        return new Arguments(variables().size(), delays().size(), parameters().size());
    }
}
