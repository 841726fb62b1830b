package org.lagfold.simulation.flow;

import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Model;

/**
 * Looks for a pulse in t that falls between the stages of a long step, where the error estimate is blind to it. The
 * equations are sampled in time with the state held, which costs far less than short steps would.
 */
final class Lookout {
    private static final double SAMPLES_IN_A_PERIOD = 64;
    private static final double SAMPLES_IN_A_DELAY = 8;
    private static final double LEAST_SAMPLES_IN_A_RUN = 1e4;
    private static final double MOST_SAMPLES_IN_A_RUN = 1e6;

    /** The stages of a step that spans no more samples than this are trusted. */
    private static final int TRUSTED = 8;

    /**
     * A misfit of this share of the variation within the step is a smooth forcing's, and left to the error estimate.
     */
    private static final double SMOOTH = 1e-3;

    /** The ends are avoided by this share of the step, since the equations may switch there. */
    private static final double INSET = 1e-6;

    private final Problem problem;
    private final Model model;
    private final Inputs inputs;
    private final Accuracy accuracy;
    private final boolean needed;
    private final MatrixEntry[] mass;
    private final double[][] nodes;
    private final double[] f;
    private final double[] allowed;
    private double suspectUntil = Double.NEGATIVE_INFINITY;

    Lookout(Problem problem, Inputs inputs, Accuracy accuracy) {
        this.problem = problem;
        this.inputs = inputs;
        this.accuracy = accuracy;
        model = problem.model();
        needed = model.readsTime() && !problem.history().pinned();
        mass = model.mass().toArray(MatrixEntry[]::new);
        f = new double[problem.variables()];
        allowed = new double[f.length];
        nodes = new double[Quartic.DEGREE + 1][f.length];
    }

    /** Whether the step from the state x hides something, and so must be shorter. */
    boolean seesPulse(double start, double end, double[] x, double longestDelay) {
        if (!needed) {
            return false;
        }
        double samples = (end - start) / spacing(longestDelay);
        if (samples <= (start < suspectUntil ? 1 : TRUSTED)) {
            return false;
        }
        inputs.gather(start, x, false);
        for (int k = 0; k <= Quartic.DEGREE; k++) {
            evaluate(start, end, k / (double) Quartic.DEGREE, nodes[k]);
        }
        allow(end - start, x);
        int count = (int) Math.max(Quartic.DEGREE, Math.min(MOST_SAMPLES_IN_A_RUN, Math.ceil(samples)));
        for (int k = 0; k < count; k++) {
            double s = (k + 0.5) / count;
            evaluate(start, end, s, f);
            for (int i = 0; i < f.length; i++) {
                if (Math.abs(f[i] - Quartic.value(nodes, i, s)) > allowed[i]) {
                    suspectUntil = Math.max(suspectUntil, end);
                    return true;
                }
            }
        }
        return false;
    }

    private double spacing(double longestDelay) {
        if (problem.forcingPeriod().isPresent()) {
            return problem.forcingPeriod().getAsDouble() / SAMPLES_IN_A_PERIOD;
        }
        double own = longestDelay > 0 ? longestDelay / SAMPLES_IN_A_DELAY : Double.POSITIVE_INFINITY;
        return Math.min(problem.span() / LEAST_SAMPLES_IN_A_RUN, Math.max(own, problem.span() / MOST_SAMPLES_IN_A_RUN));
    }

    private void evaluate(double start, double end, double s, double[] into) {
        inputs.arguments[inputs.layout.time()] = start + (end - start) * (INSET + (1 - 2 * INSET) * s);
        model.evaluate(inputs.arguments, into);
    }

    /** Sets for each equation the misfit that is smooth, or rounding, or too small to move the state. */
    private void allow(double length, double[] x) {
        for (int i = 0; i < f.length; i++) {
            double variation = 0;
            for (double[] node : nodes) {
                variation = Math.max(variation, Math.abs(node[i] - nodes[0][i]));
            }
            allowed[i] = SMOOTH * variation + 64 * Math.ulp(nodes[0][i]);
        }
        for (MatrixEntry entry : mass) {
            allowed[entry.row()] +=
                    Math.abs(entry.value()) * accuracy.allowed(entry.column(), x[entry.column()]) / length;
        }
    }
}
