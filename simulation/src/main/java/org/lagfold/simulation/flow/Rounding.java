package org.lagfold.simulation.flow;

import org.lagfold.api.model.Sparsity;

/** Finds how much of each equation is rounding noise, so that steps do not shrink in an attempt to resolve it. */
final class Rounding {
    private static final double EPSILON = Math.ulp(1.0);

    private final Inputs inputs;
    private final Accuracy accuracy;
    private final Sparsity sparsity;
    private final double probe;
    private final double[] derivatives;
    private final double[] f;
    private final double[] moved;
    private final double[] inertia;

    Rounding(Problem problem, Inputs inputs, Accuracy accuracy) {
        this.inputs = inputs;
        this.accuracy = accuracy;
        sparsity = problem.model().sparsity();
        probe = Math.max(1e-12, Math.min(1e-9, problem.tolerance() / 10));
        derivatives = new double[sparsity.entries()];
        f = new double[problem.variables()];
        moved = new double[f.length];
        inertia = new double[f.length];
        problem.model().mass().stream()
                .filter(entry -> entry.row() == entry.column())
                .forEach(entry -> inertia[entry.row()] += Math.abs(entry.value()));
    }

    /**
     * Terms that cancel show in the derivatives. A constant that swallows a small state, as in {@code exp(x) - 1},
     * shows when the equation does not respond to a slight change as its derivatives say.
     */
    void measure(double t, double[] x, double step) {
        inputs.gather(t, x, false);
        inputs.evaluate(f);
        inputs.differentiate(derivatives);
        double[] arguments = inputs.arguments;
        int states = inputs.layout.states();
        for (int k = 0; k < states; k++) {
            arguments[k] *= 1 + probe;
        }
        inputs.evaluate(moved);
        for (int i = 0; i < f.length; i++) {
            double response = 0;
            double terms = Math.abs(f[i]);
            double damping = inertia[i] / step;
            for (int entry = sparsity.start(i); entry < sparsity.end(i); entry++) {
                int column = sparsity.column(entry);
                double term = derivatives[entry] * arguments[column];
                if (Double.isFinite(term)) {
                    response += column < states ? term : 0;
                    terms += Math.abs(term);
                    damping += column == i ? Math.abs(derivatives[entry]) : 0;
                }
            }
            accuracy.noise(i, damping > 0 ? 8 * EPSILON * terms / damping : 0);
            if (Math.abs(moved[i] - f[i] - probe * response) > 0.01 * probe * terms && terms > 0) {
                accuracy.giveUpOnSmallValues(i);
            }
        }
    }
}
