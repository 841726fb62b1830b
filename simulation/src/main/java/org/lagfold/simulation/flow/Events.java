package org.lagfold.simulation.flow;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.model.Switches;

/**
 * Finds where in a step the equations stop being smooth: a switch changes its mode, a delay reaches a breakpoint, or a
 * delay turns negative. Constant delays are foreseen exactly; the rest is located on the dense output.
 */
final class Events {
    private static final int SAMPLES = 4;

    private final Problem problem;
    private final Inputs inputs;
    private final Breakpoints breakpoints;
    private final @Nullable Switches switches;
    private final Switches.Kind[] kinds;
    private final int delays;
    private final boolean watchful;
    private final double[] x;

    /** The switches' levels and then the delays, now and at the samples of a step. */
    private final double[] levels;

    private final double[][] samples;
    private final double[] largest;
    private double longest;
    private boolean jumpedWithState;

    Events(Problem problem, Inputs inputs) {
        this.problem = problem;
        this.inputs = inputs;
        breakpoints = inputs.breakpoints;
        switches = problem.switches().orElse(null);
        kinds = switches == null ? new Switches.Kind[0] : switches.kinds().toArray(Switches.Kind[]::new);
        delays = inputs.layout.delays();
        watchful = switches != null || IntStream.rangeClosed(1, delays).anyMatch(inputs::varies);
        x = new double[problem.dimension()];
        levels = new double[kinds.length + delays];
        samples = new double[SAMPLES + 1][levels.length];
        largest = new double[levels.length];
    }

    /** The longest delay so far. */
    double longest() {
        return longest;
    }

    /** Whether the equations have jumped at a time that depends on the state. */
    boolean jumpedWithState() {
        return jumpedWithState;
    }

    /** The next time at which a constant delay reaches a breakpoint. */
    double foreseen() {
        double next = Double.POSITIVE_INFINITY;
        for (int j = 1; j <= delays; j++) {
            if (!inputs.varies(j)) {
                next = Math.min(next, breakpoints.upper(j) + inputs.delays[j]);
            }
        }
        return next;
    }

    /**
     * The first time in the trial step at which something has changed; infinity if nothing does, and NaN if the step
     * is too long to tell.
     */
    double locate(double start, double end) {
        if (!watchful) {
            return Double.POSITIVE_INFINITY;
        }
        int firstChanged = 0;
        for (int k = 0; k <= SAMPLES; k++) {
            if (changed(sample(start, end, k)) && firstChanged == 0) {
                firstChanged = k;
            }
            System.arraycopy(levels, 0, samples[k], 0, levels.length);
        }
        for (int i = 0; i < levels.length; i++) {
            if (!resolved(i)) {
                return Double.NaN;
            }
        }
        if (firstChanged == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double before = sample(start, end, firstChanged - 1);
        double after = sample(start, end, firstChanged);
        for (int k = 0; k < 52 && Math.nextUp(before) < after; k++) {
            double middle = before + (after - before) / 2;
            if (changed(middle)) {
                after = middle;
            } else {
                before = middle;
            }
        }
        return after;
    }

    /** Surveys the history that the delays read at the start, and puts each between the jumps around it. */
    void surveyHistory(double start) {
        Arrays.stream(inputs.delays).sorted().forEach(inputs.survey::extend);
        for (int j = 1; j <= delays; j++) {
            while (start - inputs.delays[j] < breakpoints.lower(j)) {
                breakpoints.cross(j, false);
            }
        }
    }

    /** Whether the step that was just given to {@link #locate} could have passed over a feature of the history. */
    boolean skimsHistory(double start, double end) {
        for (int j = 1; j <= delays; j++) {
            double from = start - inputs.delays[j];
            double to = end - inputs.delays[j];
            if (inputs.varies(j)) {
                from = Double.POSITIVE_INFINITY;
                to = Double.NEGATIVE_INFINITY;
                for (int k = 0; k <= SAMPLES; k++) {
                    double read = sample(start, end, k) - samples[k][kinds.length + j - 1];
                    from = Math.min(from, read);
                    to = Math.max(to, read);
                }
                if (inputs.survey.extend(problem.history().start() - from)) {
                    return true;
                }
            }
            if (!inputs.survey.allows(from, to)) {
                return true;
            }
        }
        return false;
    }

    private static double sample(double start, double end, int k) {
        return k == SAMPLES ? end : start + (end - start) * k / SAMPLES;
    }

    /** Whether a level is too straight, or too far from its threshold, to cross it unseen between the samples. */
    private boolean resolved(int i) {
        double bend = 0;
        double distance = Double.POSITIVE_INFINITY;
        boolean stairs = i < kinds.length && kinds[i] == Switches.Kind.STAIRS;
        for (int k = 0; k <= SAMPLES; k++) {
            double level = samples[k][i];
            distance = Math.min(distance, Math.abs(stairs ? level - Math.rint(level) : level));
            if (k >= 2) {
                bend = Math.max(bend, Math.abs(level - 2 * samples[k - 1][i] + samples[k - 2][i]));
            }
        }
        if (Double.isFinite(samples[0][i])) {
            largest[i] = Math.max(largest[i], Math.abs(samples[0][i]));
        }
        double rise = Math.abs(samples[SAMPLES][i] - samples[0][i]);
        boolean leaves = samples[0][i] == 0;
        return leaves || !(bend > 0.25 * distance && bend > 0.05 * rise && bend > problem.tolerance() * largest[i]);
    }

    private boolean changed(double t) {
        double s = inputs.trial.fraction(t);
        for (int i = 0; i < x.length; i++) {
            x[i] = inputs.trial.value(i, s);
        }
        read(t, x);
        boolean changed = false;
        for (int k = 0; k < kinds.length; k++) {
            changed |= hasSwitched(k);
        }
        for (int j = 1; j <= delays; j++) {
            changed |= inputs.varies(j) && (side(j, t) != 0 || isNegative(j));
        }
        return changed;
    }

    private void read(double t, double[] state) {
        inputs.gather(t, state, false);
        if (switches != null) {
            switches.levels(inputs.arguments, levels);
        }
        System.arraycopy(inputs.delays, 1, levels, kinds.length, delays);
    }

    private boolean hasSwitched(int k) {
        return !Double.isNaN(levels[k]) && kinds[k].mode(levels[k]) != inputs.arguments[inputs.layout.length() + k];
    }

    private boolean isNegative(int j) {
        return inputs.delays[j] < -1e-2 * problem.tolerance() * longest;
    }

    /** 1 if a delay has passed the end of its stretch, -1 if its beginning, and 0 if it reads within it. */
    private int side(int j, double t) {
        double delay = inputs.delays[j];
        if (!inputs.varies(j)) {
            return breakpoints.upper(j) + delay <= t + 8 * Math.ulp(Math.max(Math.abs(t), delay)) ? 1 : 0;
        }
        return t - delay > breakpoints.upper(j) || (delay == 0 && t == breakpoints.upper(j))
                ? 1
                : t - delay < breakpoints.lower(j) ? -1 : 0;
    }

    /**
     * Brings the modes and the delays' stretches up to date at the end of a step, and returns the order of the
     * breakpoint that this causes. Each change may move the later levels, so they are made one at a time.
     */
    int update(double t, double[] state) {
        int order = Breakpoints.SMOOTH;
        int most = 1000 + 4 * levels.length;
        for (int round = 0; round < most; round++) {
            if (watchful) {
                read(t, state);
            }
            int caused = change(t);
            if (caused < 0) {
                return order;
            }
            order = Math.min(order, caused);
        }
        throw Failures.chatter(t);
    }

    private int change(double t) {
        for (int k = 0; switches != null && k < kinds.length; k++) {
            if (hasSwitched(k)) {
                inputs.arguments[inputs.layout.length() + k] = kinds[k].mode(levels[k]);
                boolean jumps = kinds[k] != Switches.Kind.KINK;
                jumpedWithState |= jumps && switches.readsState(k) && !inputs.past.isEmpty();
                return jumps ? 1 : 2;
            }
        }
        for (int j = 1; j <= delays; j++) {
            int side = side(j, t);
            if (side != 0) {
                return Math.min(Breakpoints.SMOOTH - 1, breakpoints.cross(j, side > 0) + 1);
            }
        }
        return -1;
    }

    /** Refuses the delays as they were last {@link #update}d, if they need what is not known. */
    void checkDelays(double t) {
        for (int j = 1; j <= delays; j++) {
            if (isNegative(j)) {
                throw Failures.negativeDelay(
                        t, problem.model().delays().get(j - 1), inputs.delays[j], inputs.past.isEmpty());
            }
            if (inputs.varies(j) && inputs.past.hasForgotten(t - inputs.delays[j])) {
                throw Failures.forgotten(t, inputs.delays[j]);
            }
            longest = inputs.delays[j] > longest ? inputs.delays[j] : longest;
        }
    }
}
