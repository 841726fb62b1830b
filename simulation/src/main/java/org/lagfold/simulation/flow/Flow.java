package org.lagfold.simulation.flow;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.lagfold.api.ComputationException;
import org.lagfold.api.simulation.Integrator;
import org.lagfold.api.simulation.Piece;
import org.lagfold.numerics.Vectors;

/**
 * One solution of an initial-value problem, moving on step by step. Once its storage has grown, a step allocates nothing,
 * unless the {@link GrowthGuard} has to count roots.
 */
public final class Flow {
    /** So many of the longest delays so far are kept, since a delay may grow. */
    private static final double DELAYS_KEPT = 4;

    private static final double MOST_GROWTH = 5;
    private static final double MOST_SHRINKING = 0.2;
    private static final int ATTEMPTS_BETWEEN_CHECKS = 64;
    private static final int RETRIES_BEFORE_LENIENCE = 8;
    private static final int MOST_IDLE_STEPS = 200;

    private final Problem problem;
    private final Accuracy accuracy;
    private final Equations equations;
    private final Integrator.Stepper stepper;
    private final Past past;
    private final Piece trial;
    private final Breakpoints breakpoints;
    private final Events events;
    private final Constraints constraints;
    private final Rounding rounding;
    private final Lookout lookout;
    private final GrowthGuard guard;
    private final double[] x;
    private final double[] earlier;
    private double t;
    private double proposal;
    private double longestStep;
    private double memory;
    private double lastError = 1;
    private boolean continuous;
    private long steps;
    private long attempts;
    private int idleSteps;
    private int leaps;

    /**
     * Makes the start consistent.
     *
     * @throws ComputationException if the solution cannot begin
     */
    public Flow(Problem problem) {
        this.problem = problem;
        accuracy = new Accuracy(problem);
        equations = new Equations(problem, accuracy);
        stepper = equations.stepper();
        Inputs inputs = equations.inputs();
        past = inputs.past;
        trial = inputs.trial;
        breakpoints = inputs.breakpoints;
        events = new Events(problem, inputs);
        constraints = new Constraints(equations, accuracy);
        rounding = new Rounding(problem, inputs, accuracy);
        lookout = new Lookout(problem, inputs, accuracy);
        guard = new GrowthGuard(problem, equations);
        longestStep = problem.longestStep();
        memory = problem.memory();
        t = problem.history().start();
        x = Arrays.copyOf(problem.history().initial(), problem.dimension());
        earlier = new double[x.length];
        begin();
    }

    private void begin() {
        if (!Vectors.finite(x)) {
            throw Failures.undefined(t, "the history has no finite value");
        }
        double[] limit = problem.history().values().apply(t);
        breakpoints.add(
                t,
                constraints.exist() || !Arrays.equals(limit, problem.history().initial()) ? 0 : 1);
        accuracy.moveTo(x);
        Constraints.hold(trial, x);
        trial.place(t, problem.span());
        events.update(t, x);
        events.checkDelays(t);
        events.surveyHistory(t);
        double timeScale = events.longest() > 0 ? events.longest() : problem.span();
        past.calibrate(timeScale, accuracy.scales());
        past.history(t, x, 0, x.length);
        System.arraycopy(problem.history().initial(), 0, x, 0, problem.variables());
        equations.whyUndefined(t, x).ifPresent(why -> {
            throw Failures.undefined(t, why);
        });
        accuracy.moveTo(x);
        settle(0);
        proposal = 1e-4 * Math.min(timeScale, problem.span());
    }

    public double time() {
        return t;
    }

    /** A component of the present state. */
    public double value(int i) {
        return x[i];
    }

    public int variables() {
        return problem.variables();
    }

    public Problem problem() {
        return problem;
    }

    public long steps() {
        return steps;
    }

    public Past past() {
        return past;
    }

    /** The longest delay so far. */
    public double longestDelay() {
        return events.longest();
    }

    /** The largest size that a variable has had, or 1 if it has always been 0. */
    public double unit(int i) {
        return accuracy.unit(i);
    }

    /** Whether the equations have jumped at a time that depends on the state, which the tangents know nothing of. */
    public boolean jumpedWithState() {
        return events.jumpedWithState();
    }

    /** Why the solution so far needs care. */
    public List<String> cautions() {
        return guard.cautions();
    }

    /** From now on keeps at least this much of the past. */
    public void remember(double length) {
        memory = Math.max(memory, length);
    }

    /** Sets a bound on the next steps, besides the problem's. */
    void boundSteps(double length) {
        longestStep = Math.min(length, problem.longestStep());
    }

    /**
     * Takes one step, which ends at the given time at the latest and becomes the past's last piece.
     *
     * @throws ComputationException if the solution cannot be continued
     */
    public void step(double until) {
        events.checkDelays(t);
        double limit = Math.min(until, events.foreseen());
        double least = 32 * Math.ulp(Math.max(Math.abs(t), 1e-20 * problem.span()));
        for (int retries = 0; ; retries++) {
            check();
            double length = Math.max(least, Math.min(proposal, Math.min(longestStep, guard.longestStep(t))));
            double end = limit - t <= 1.05 * length ? limit : t + Math.min(length, (limit - t) / 2);
            predict(end - t, retries);
            double error = stepper.attempt(trial);
            double event = Double.isFinite(error) ? events.locate(t, end) : Double.POSITIVE_INFINITY;
            if (error <= 1 && (length <= least || !overlooks(end, event, error))) {
                grow(error, end - t, retries);
                leaps = end - t > 1e3 * least ? 0 : leaps;
                double reached = event < end ? event : end;
                advance(reached, !(event < end), Breakpoints.SMOOTH, guard.passed(t, reached, error));
                return;
            }
            if (length <= least) {
                leap(end);
                return;
            }
            double factor = error > 1 ? Math.max(MOST_SHRINKING, 0.85 * Math.pow(error, -exponent())) : 0.4;
            proposal = factor * (end - t);
        }
    }

    /** Whether the trial step, though its error seems small, is too long to show all that happens in it. */
    private boolean overlooks(double end, double event, double error) {
        return Double.isNaN(event)
                || events.skimsHistory(t, end)
                || lookout.seesPulse(t, Math.min(end, event), x, events.longest())
                || guard.rejects(Math.min(end, event), error);
    }

    private void check() {
        if (attempts++ % ATTEMPTS_BETWEEN_CHECKS == 0) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            rounding.measure(
                    t,
                    x,
                    past.isEmpty()
                            ? proposal
                            : Math.min(proposal, 2 * past.last().length()));
        }
    }

    private double exponent() {
        return 1.0 / (trial.degree() + 1);
    }

    private void predict(double length, int retries) {
        accuracy.lenient(retries >= RETRIES_BEFORE_LENIENCE);
        if (continuous && retries < 3 && length <= 2 * MOST_GROWTH * past.last().length()) {
            trial.assign(past.last(), t, length);
            for (int i = 0; i < x.length; i++) {
                trial.set(i, 0, x[i]);
            }
        } else {
            Constraints.hold(trial, x);
            trial.place(t, length);
        }
    }

    /** Proportional-integral control. A step that was cut short says nothing against the longer one. */
    private void grow(double error, double length, int retries) {
        double present = Math.max(error, 1e-6);
        double factor = 0.8 * Math.exp(exponent() * (0.2 * Math.log(lastError) - 0.85 * Math.log(present)));
        lastError = present;
        double next = length * Math.min(retries > 0 ? 1 : MOST_GROWTH, factor);
        proposal = length < 0.3 * proposal && factor > 1 ? Math.max(next, Math.min(proposal, problem.span())) : next;
    }

    /** Steps over what no step can resolve, in the hope that it is a jump which the model did not declare. */
    private void leap(double end) {
        if (++leaps > 8) {
            throw diagnosis();
        }
        predict(end - t, RETRIES_BEFORE_LENIENCE);
        advance(end, false, 1, false);
    }

    private void advance(double end, boolean whole, int order, boolean nudge) {
        double start = t;
        if (constraints.exist() && !continuous && !past.isEmpty() && constraints.joinSmoothly(past.last(), trial)) {
            breakpoints.withdraw(start);
        }
        double kept = Math.max(memory, DELAYS_KEPT * events.longest());
        past.append(trial, end, kept);
        breakpoints.forget(start - kept);
        double s = trial.fraction(end);
        for (int i = 0; i < x.length; i++) {
            x[i] = trial.value(i, s);
        }
        t = end;
        steps++;
        if (Failures.overflowing(x, problem.variables()) >= 0) {
            throw diagnosis();
        }
        idleSteps = !whole && end - start < 1e-7 * trial.length() + 64 * Math.ulp(end) ? idleSteps + 1 : 0;
        if (idleSteps > MOST_IDLE_STEPS) {
            throw Failures.chatter(t);
        }
        accuracy.lenient(false);
        if (nudge) {
            accuracy.nudge(x);
        }
        accuracy.moveTo(x);
        int caused = Math.min(order, events.update(t, x));
        continuous = whole && !nudge && caused == Breakpoints.SMOOTH;
        if (continuous) {
            stepper.accept();
        } else {
            settle(caused);
        }
    }

    /** Notes a breakpoint, and lets the algebraic unknowns and the switches follow each other. */
    private void settle(int order) {
        stepper.restart();
        breakpoints.add(t, constraints.exist() ? 0 : order);
        events.update(t, x);
        for (int round = 0; constraints.exist(); round++) {
            System.arraycopy(x, 0, earlier, 0, x.length);
            if (!constraints.satisfy(t, x)) {
                System.arraycopy(earlier, 0, x, 0, x.length);
                throw leaps > 0 ? diagnosis() : Failures.inconsistent(t);
            }
            // A correction within the tolerance is no jump, and could undo the event that was just located.
            Vectors.add(earlier, -1, x);
            if (order > 0 && accuracy.size(earlier, x) <= 1) {
                Vectors.add(x, 1, earlier);
                break;
            }
            accuracy.moveTo(x);
            if (events.update(t, x) == Breakpoints.SMOOTH) {
                break;
            }
            if (round == MOST_IDLE_STEPS) {
                throw Failures.chatter(t);
            }
        }
    }

    private ComputationException diagnosis() {
        return Failures.ofHalt(problem, equations, accuracy, t, x);
    }

    /** Replaces one tangent, now and in the past, by {@code own} times itself plus {@code weight} times another. */
    void combine(int tangent, double own, int other, double weight) {
        past.combine(tangent, own, other, weight);
        int n = problem.variables();
        for (int i = 0; i < n; i++) {
            x[(tangent + 1) * n + i] = own * x[(tangent + 1) * n + i] + weight * x[(other + 1) * n + i];
        }
    }

    /** Goes on after the tangents were combined; they now have these amplitudes. */
    void rescaled(double[] amplitudes) {
        for (int i = problem.variables(); i < x.length; i++) {
            accuracy.rescale(i, amplitudes[i], 1e-6 * accuracy.unit(i % problem.variables()));
        }
        accuracy.moveTo(x);
        stepper.restart();
    }

    /** The right-hand side at the present state. */
    public double[] rightSide() {
        double[] f = new double[x.length];
        equations.evaluate(t, x, f);
        return f;
    }

    /** Writes the state at a time up to the present into an array, from an offset on. */
    public void state(double time, double[] into, int offset) {
        if (time == t) {
            System.arraycopy(x, 0, into, offset, problem.variables());
        } else {
            past.values(time, into, offset, problem.variables());
        }
    }

    /** The first variable at one of the model's delays, counted from 1, seen from a time in the last step. */
    public double delayed(int delay, double time) {
        double[] arguments = equations.inputs().arguments;
        state(time, arguments, 0);
        arguments[equations.inputs().layout.time()] = time;
        // A delay may read the state at those before it.
        for (int k = 1; k <= delay; k++) {
            state(
                    time - Math.max(0, problem.model().delay(k, arguments)),
                    arguments,
                    equations.inputs().layout.state(k, 0));
        }
        return arguments[equations.inputs().layout.state(delay, 0)];
    }
}
