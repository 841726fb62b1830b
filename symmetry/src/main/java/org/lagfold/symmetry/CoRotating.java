package org.lagfold.symmetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.model.Arguments;
import org.lagfold.api.model.Arithmetic;
import org.lagfold.api.model.Frame;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Sparsity;

/**
 * A model in the frame {@code x = exp(A omega t) u}:
 * {@code M u' = f(u, exp(-A omega tau_j) u(t - tau_j), p) - omega M A u}. The speed omega is one more parameter, the
 * last. Derivatives are as exact as the model's own.
 */
final class CoRotating implements Model {
    /** No parameter of a study can have this name. */
    static final String SPEED = "rotation frequency";

    private final Model model;
    private final Rotation rotation;
    private final double rate;
    private final Arguments inner;
    private final Sparsity partial;
    private final int n;

    /** The position of omega, which is where the model has the time. */
    private final int omega;

    /** For each row, the entries of M A. */
    private final List<List<MatrixEntry>> spin;

    /** For each variable, those that turning mixes into it, itself among them. */
    private final List<Set<Integer>> mixed;

    private final Sparsity sparsity;

    CoRotating(Model model, Rotation rotation, double rate) {
        this.model = model;
        this.rotation = rotation;
        this.rate = rate;
        inner = model.arguments();
        partial = model.sparsity();
        n = inner.variables();
        omega = inner.time();
        LinearMap mass = new LinearMap(n, model.mass());
        List<MatrixEntry> product =
                LinearMap.of(n, x -> mass.times(rotation.generator().times(x))).entries();
        spin = IntStream.range(0, partial.rows())
                .mapToObj(
                        i -> product.stream().filter(entry -> entry.row() == i).toList())
                .toList();
        mixed = IntStream.range(0, n)
                .<Set<Integer>>mapToObj(v -> new TreeSet<>(Set.of(v)))
                .toList();
        rotation.pattern().forEach(entry -> mixed.get(entry.row()).add(entry.column()));
        sparsity = new Sparsity(IntStream.range(0, partial.rows())
                .mapToObj(row -> reads(row).toArray())
                .toArray(int[][]::new));
    }

    /** A turned argument reads its whole plane, omega, and all that its delay reads. */
    private IntStream reads(int row) {
        BitSet columns = new BitSet();
        BitSet slots = new BitSet();
        spin.get(row).forEach(entry -> IntStream.of(entry.column(), omega).forEach(columns::set));
        for (int e = partial.start(row); e < partial.end(row); e++) {
            int c = partial.column(e);
            columns.set(c == inner.time() ? c + 1 : c);
            if (turns(c)) {
                mixed.get(c % n).forEach(v -> columns.set(inner.state(c / n, v)));
                columns.set(omega);
                slots.set(c / n);
            }
        }
        slots.stream().flatMap(j -> reads(n + j - 1)).forEach(columns::set);
        return columns.stream();
    }

    private boolean turns(int column) {
        return column >= n && column < inner.states() && mixed.get(column % n).size() > 1;
    }

    /** The model's own arguments before a slot. The delays, from slot 1 on, overwrite the last array. */
    private double[] unturned(double[] arguments, int slots, double[] delays) {
        double[] own = Arrays.copyOf(arguments, inner.length());
        own[inner.time()] = arguments[omega + 1];
        for (int j = 1; j < slots; j++) {
            delays[j] = model.delay(j, own);
            double[] state = Arrays.copyOfRange(arguments, j * n, (j + 1) * n);
            // What no equation reads may hold anything.
            Arrays.setAll(state, v -> Double.isFinite(state[v]) ? state[v] : 0);
            System.arraycopy(rotation.turned(state, -arguments[omega] * delays[j]), 0, own, j * n, n);
        }
        return own;
    }

    private double[] unturned(double[] arguments) {
        return unturned(arguments, inner.delays() + 1, new double[inner.delays() + 1]);
    }

    @Override
    public double delay(int j, double[] arguments) {
        return model.delay(j, unturned(arguments, j, new double[j]));
    }

    @Override
    public void evaluate(double[] arguments, double[] f) {
        model.evaluate(unturned(arguments), f);
        spin.forEach(row ->
                row.forEach(entry -> f[entry.row()] -= arguments[omega] * entry.value() * arguments[entry.column()]));
    }

    @Override
    public void differentiate(double[] arguments, double[] derivatives) {
        double[] delays = new double[inner.delays() + 1];
        double[] own = unturned(arguments, delays.length, delays);
        double[] partials = new double[partial.entries()];
        model.differentiate(own, partials);
        double[] turning = rotation.generator().times(Arrays.copyOf(own, inner.states()));
        double[] sum = new double[arguments.length];
        for (int row = 0; row < partial.rows(); row++) {
            new Chain(arguments[omega], delays, partials, turning, sum).add(row, 1);
            for (MatrixEntry entry : spin.get(row)) {
                sum[entry.column()] -= arguments[omega] * entry.value();
                sum[omega] -= entry.value() * arguments[entry.column()];
            }
            for (int e = sparsity.start(row); e < sparsity.end(row); e++) {
                derivatives[e] = sum[sparsity.column(e)];
                sum[sparsity.column(e)] = 0;
            }
        }
    }

    /** The chain rule through the turned arguments, and through their delays, at one point. */
    private final class Chain {
        private final double speed;
        private final double[] delays;
        private final double[] partials;
        private final double[] turning;
        private final double[] sum;

        Chain(double speed, double[] delays, double[] partials, double[] turning, double[] sum) {
            this.speed = speed;
            this.delays = delays;
            this.partials = partials;
            this.turning = turning;
            this.sum = sum;
        }

        /** Adds a multiple of the gradient of one of the model's rows. */
        void add(int row, double factor) {
            for (int e = partial.start(row); e < partial.end(row); e++) {
                int c = partial.column(e);
                double slope = factor * partials[e];
                sum[c == inner.time() ? c + 1 : c] += slope;
                if (turns(c)) {
                    int j = c / n;
                    rotation.addRow(c % n, -speed * delays[j], slope, sum, j * n);
                    sum[omega] -= slope * turning[c] * delays[j];
                    add(n + j - 1, -slope * turning[c] * speed);
                }
            }
        }
    }

    @Override
    public <T> Optional<IntFunction<T>> expand(IntFunction<T> arguments, Arithmetic<T> series) {
        List<IntFunction<T>> rows = new ArrayList<>();
        IntFunction<T> own = c -> !turns(c)
                ? arguments.apply(c == inner.time() ? c + 1 : c)
                : rotation.turned(
                        c % n,
                        v -> arguments.apply(inner.state(c / n, v)),
                        series.multiply(
                                series.multiply(series.constant(-1), arguments.apply(omega)),
                                rows.get(0).apply(n + c / n - 1)),
                        series);
        model.expand(own, series).ifPresent(rows::add);
        return rows.stream().findFirst().map(f -> row -> {
            T value = f.apply(row);
            for (MatrixEntry entry : spin.get(row)) {
                T term = series.multiply(arguments.apply(omega), arguments.apply(entry.column()));
                value = series.add(value, series.multiply(series.constant(-entry.value()), term));
            }
            return value;
        });
    }

    @Override
    public Optional<String> whyUndefined(double[] arguments) {
        return model.whyUndefined(unturned(arguments));
    }

    @Override
    public List<String> parameters() {
        return Stream.concat(model.parameters().stream(), Stream.of(SPEED)).toList();
    }

    @Override
    public Sparsity sparsity() {
        return sparsity;
    }

    @Override
    public Optional<Frame> frame() {
        return Optional.of(new Turning(rotation, rate));
    }

    @Override
    public List<String> variables() {
        return model.variables();
    }

    @Override
    public List<String> delays() {
        return model.delays();
    }

    @Override
    public List<MatrixEntry> mass() {
        return model.mass();
    }

    @Override
    public double derivativeError() {
        return model.derivativeError();
    }
}
