package org.lagfold.systems.equilibria;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.continuation.Singularity;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.model.Sparsity;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Solution;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.api.stability.Stability;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.Delays;
import org.lagfold.systems.FreeParameters;
import org.lagfold.systems.History;
import org.lagfold.systems.RightHandSide;
import org.lagfold.systems.StateScales;

/** The equations {@code f(x, ..., x, p) = 0}. The unknowns are the state and then the free parameters. */
final class EquilibriumProblem implements ZeroProblem {
    /** Scales follow a state that shrinks, but slowly, so that it can pass through zero. */
    private static final double SHRINKAGE = 0.93;

    private final RightHandSide f;
    private final FreeParameters parameters;
    private final Delays delays;
    private final Context context;
    private final int n;
    private final double[] scales;
    private final double accuracy;

    EquilibriumProblem(
            RightHandSide f,
            FreeParameters parameters,
            Delays delays,
            double[] y,
            double[] stateScales,
            Context context) {
        this.f = f;
        this.parameters = parameters;
        this.delays = delays;
        this.context = context;
        n = stateScales.length;
        scales = parameters.append(stateScales, free -> free.range().width());
        accuracy = 1e-14 * Math.max(1, Vectors.scaledMax(y, scales));
    }

    @Override
    public int unknowns() {
        return scales.length;
    }

    @Override
    public int equations() {
        return n;
    }

    @Override
    public double[] scales() {
        return scales;
    }

    @Override
    public double[] weights() {
        double[] state = new double[n];
        Arrays.fill(state, 1.0 / n);
        return parameters.append(state, free -> 1);
    }

    @Override
    public Map<String, Integer> named() {
        return parameters.positionsAfter(n);
    }

    @Override
    public double accuracy() {
        return accuracy;
    }

    private void evaluate(double[] y) {
        f.setParameters(parameters.all(y));
        f.evaluate(History.constant(y));
    }

    @Override
    public void residual(double[] y, double[] g) {
        evaluate(y);
        for (int i = 0; i < n; i++) {
            g[i] = f.value(i);
        }
    }

    @Override
    public void linearize(double[] y, double[] g, MatrixSink jacobian) {
        residual(y, g);
        f.differentiate();
        Sparsity sparsity = f.sparsity();
        int states = f.layout().states();
        for (int i = 0; i < n; i++) {
            for (int e = sparsity.start(i); e < sparsity.end(i); e++) {
                int column = sparsity.column(e);
                if (column < states) {
                    jacobian.add(i, column % n, f.derivative(e));
                } else if (parameters.rank(column - states) >= 0) {
                    jacobian.add(i, n + parameters.rank(column - states), f.derivative(e));
                }
            }
        }
    }

    @Override
    public Solution solution(double[] y) {
        return new Equilibrium(parameters.named(y), new NamedValues(f.model().variables(), Arrays.copyOf(y, n)));
    }

    @Override
    public double[] embed(Solution solution) {
        return parameters.appendValues(((Equilibrium) solution).state().toArray(), solution.parameters());
    }

    @Override
    public Spectrum spectrum(double[] y, Optional<Spectrum> nearby) {
        f.setParameters(parameters.all(y));
        return context.chosen(Stability.class)
                .roots(new Stability.Request(f.linearization(y, delays.noise()), nearby, context));
    }

    @Override
    public Optional<Event> classify(Singularity singularity) {
        if (singularity instanceof Singularity.Crossing crossing) {
            return Optional.of(Event.of(Types.HOPF)
                    .with(Types.FREQUENCY, Math.abs(crossing.value().im())));
        }
        return Optional.of(Event.of(singularity instanceof Singularity.Turning ? Types.FOLD : Types.BRANCH_POINT));
    }

    @Override
    public List<Limit> limits() {
        return delays.limits(f.model(), (y, slot) -> {
            evaluate(y);
            return f.delay(slot);
        });
    }

    @Override
    public ZeroProblem centredAt(double[] y) {
        double[] state = Arrays.copyOf(y, n);
        double[] old = Arrays.copyOf(scales, n);
        // A variable that stays at zero would otherwise lose its scale altogether.
        double[] least = IntStream.range(0, n)
                .mapToDouble(v -> Math.abs(state[v]) < 1e-8 * old[v] ? old[v] : SHRINKAGE * old[v])
                .toArray();
        f.setParameters(parameters.all(y));
        double[] sizes = StateScales.at(f, state, parameters, least, old);
        // Near a pole in the parameter, its influence is no guide to the size of the state.
        Arrays.setAll(sizes, v -> Math.min(sizes[v], Math.max(old[v], 10 * Math.abs(state[v]))));
        return new EquilibriumProblem(f, parameters, delays, y, sizes, context);
    }
}
