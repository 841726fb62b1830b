package org.lagfold.simulation.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Sparsity;
import org.lagfold.api.simulation.Dynamics;
import org.lagfold.api.simulation.Integrator;
import org.lagfold.numerics.Vectors;
import org.lagfold.simulation.roots.Linearization;

/**
 * The model and its variational equations, as an integrator sees them.
 *
 * <p>A state-dependent delay moves with a perturbation, so slot j changes by {@code v(t - tau_j) - x'(t - tau_j) d
 * tau_j}, where {@code d tau_j} follows from the changes of the earlier slots.
 */
final class Equations implements Dynamics {
    private final Problem problem;
    private final Accuracy accuracy;
    private final Sparsity sparsity;
    private final int n;
    private final int dimension;
    private final int states;
    private final List<MatrixEntry> mass = new ArrayList<>();
    private final double[] derivatives;
    private final double[] changes;
    private final boolean pinned;
    private final Integrator.Stepper stepper;
    private final Inputs inputs;
    private final boolean movingDelays;

    Equations(Problem problem, Accuracy accuracy) {
        this.problem = problem;
        this.accuracy = accuracy;
        sparsity = problem.model().sparsity();
        n = problem.variables();
        dimension = problem.dimension();
        states = problem.model().arguments().states();
        pinned = problem.history().pinned();
        for (int offset = 0; offset < dimension; offset += n) {
            for (MatrixEntry entry : problem.model().mass()) {
                mass.add(new MatrixEntry(offset + entry.row(), offset + entry.column(), entry.value()));
            }
        }
        derivatives = new double[sparsity.entries()];
        changes = new double[states];
        stepper = problem.context().chosen(Integrator.class).open(new Integrator.Request(this, problem.context()));
        inputs = new Inputs(problem, stepper.degree());
        movingDelays = problem.delaysMove();
    }

    Integrator.Stepper stepper() {
        return stepper;
    }

    Inputs inputs() {
        return inputs;
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public List<MatrixEntry> mass() {
        return mass;
    }

    @Override
    public boolean evaluate(double t, double[] x, double[] f) {
        boolean overlaps = inputs.gather(t, x, dimension > n);
        if (pinned) {
            Arrays.fill(f, 0, n, 0);
        } else {
            inputs.evaluate(f);
        }
        if (dimension > n) {
            inputs.differentiate(derivatives);
            for (int offset = n; offset < dimension; offset += n) {
                vary(offset, f);
            }
        }
        return overlaps;
    }

    private void vary(int offset, double[] f) {
        for (int j = 0; j < inputs.delays.length; j++) {
            double shift = inputs.readsState(j) ? change(n + j - 1) : 0;
            for (int i = 0; i < n; i++) {
                changes[j * n + i] = inputs.vectors[j * dimension + offset + i] - shift * inputs.slopes[j * n + i];
            }
        }
        for (int i = 0; i < n; i++) {
            f[offset + i] = change(i);
        }
    }

    private double change(int row) {
        double sum = 0;
        for (int entry = sparsity.start(row); entry < sparsity.end(row) && sparsity.column(entry) < states; entry++) {
            sum += derivatives[entry] * changes[sparsity.column(entry)];
        }
        return sum;
    }

    /** The tangents get the state's own matrix; their dependence on the state is left to the iteration. */
    @Override
    public void differentiate(double t, double[] x, Couplings couplings) {
        inputs.gather(t, x, true);
        inputs.differentiate(derivatives);
        for (int row = 0; row < n; row++) {
            if (movingDelays) {
                chain(row);
                for (int column = 0; column < states; column++) {
                    emit(row, column, changes[column], couplings);
                }
            } else {
                for (int entry = sparsity.start(row); entry < sparsity.end(row); entry++) {
                    emit(row, sparsity.column(entry), derivatives[entry], couplings);
                }
            }
        }
    }

    /** Overwrites a linearization with the state's own at a time, with all delays, however long. */
    void linearize(double t, double[] x, Linearization into) {
        inputs.gather(t, x, true);
        inputs.differentiate(derivatives);
        into.begin(inputs.delays, accuracy.scales());
        for (int row = 0; row < n; row++) {
            if (movingDelays) {
                chain(row);
                for (int column = 0; column < states; column++) {
                    into.add(column, changes[column]);
                }
            } else {
                for (int e = sparsity.start(row); e < sparsity.end(row) && sparsity.column(e) < states; e++) {
                    into.add(sparsity.column(e), derivatives[e]);
                }
            }
            into.endRow(row);
        }
    }

    /** Writes the model's derivatives, and after them the slots' delays. What is not finite becomes 0. */
    void coefficients(double t, double[] x, double[] into) {
        inputs.gather(t, x, false);
        inputs.differentiate(derivatives);
        for (int k = 0; k < into.length; k++) {
            double value = k < derivatives.length ? derivatives[k] : inputs.delays[k - derivatives.length];
            into[k] = Double.isFinite(value) ? value : 0;
        }
    }

    /** A row's total derivatives by the slots, from the last slot back. */
    private void chain(int row) {
        Arrays.fill(changes, 0);
        accumulate(row, 1);
        for (int j = inputs.delays.length - 1; j >= 1; j--) {
            double weight = 0;
            for (int i = 0; inputs.readsState(j) && i < n; i++) {
                weight -= changes[j * n + i] * inputs.slopes[j * n + i];
            }
            if (weight != 0) {
                accumulate(n + j - 1, weight);
            }
        }
    }

    private void accumulate(int row, double weight) {
        for (int entry = sparsity.start(row); entry < sparsity.end(row) && sparsity.column(entry) < states; entry++) {
            changes[sparsity.column(entry)] += weight * derivatives[entry];
        }
    }

    /** An infinite derivative, as of a root at 0, is left out: Newton's method may still converge without it. */
    private void emit(int row, int column, double value, Couplings couplings) {
        if (column < states && value != 0 && inputs.current[column / n] && Double.isFinite(value)) {
            for (int offset = 0; offset < dimension; offset += n) {
                couplings.add(inputs.delays[column / n], offset + row, offset + column % n, value);
            }
        }
    }

    @Override
    public double size(double[] error, double[] x) {
        return accuracy.size(error, x);
    }

    @Override
    public double[] scales() {
        return accuracy.scales();
    }

    /** Why the equations have no value at a state, if they have none. */
    Optional<String> whyUndefined(double t, double[] x) {
        double[] f = new double[dimension];
        evaluate(t, x, f);
        if (Vectors.finite(f) && Vectors.finite(inputs.delays)) {
            return Optional.empty();
        }
        if (!Vectors.finite(Arrays.copyOf(inputs.arguments, states)) && Vectors.finite(inputs.delays)) {
            return Optional.of("the history has no finite value where a delay reads it");
        }
        return Optional.of(problem.model().whyUndefined(inputs.arguments).orElse("the equations have no finite value"));
    }
}
