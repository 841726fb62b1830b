package org.lagfold.simulation.flow;

import java.util.ArrayList;
import java.util.List;
import org.lagfold.api.report.Digits;
import org.lagfold.api.simulation.Piece;
import org.lagfold.simulation.roots.GrowingRoots;
import org.lagfold.simulation.roots.GrowingRoots.Mode;
import org.lagfold.simulation.roots.Linearization;
import org.lagfold.simulation.roots.Uncountable;

/**
 * Keeps the steps short enough for every growing mode. An error estimate cannot see a mode that is smaller than the
 * tolerance, and a long implicit step damps it, so it would never show.
 *
 * <p>The guard inspects the frozen linearization, and holds {@code h |z| <= 1} for its growing roots z. It also adds up
 * the growth of such a hidden mode, since the errors of the integration grow with it. An inspection takes place wherever
 * the {@link CoefficientScan} sees the linearization change. Routine ones, spaced by their cost, catch what creeps.
 */
final class GrowthGuard {
    /** A mode is ignored if its logarithm would grow by less than this in the whole run. */
    private static final double NEGLIGIBLE_GROWTH = 0.1;

    /** After this growth of its logarithm, a mode that is still hidden must have begun among the errors. */
    private static final double DOUBTFUL_GROWTH = Math.log(30);

    /** After this, one unit in the last place would have shown, so rounding has removed the mode. */
    private static final double GROWTH_OF_ROUNDING = 30;

    /** After this, a nudge would have shown too, so the solution has exactly none of the mode. */
    private static final double GROWTH_OF_NUDGE = 2 * GROWTH_OF_ROUNDING;

    private static final double GROWTH_BETWEEN_INSPECTIONS = 10;

    /** Frozen coefficients tell of a delayed loop only if they last for this many of its delays. */
    private static final double ROUND_TRIPS = 3;

    private static final int LEAST_STEPS_BETWEEN = 16;
    private static final int STEPS_PER_DETERMINANT = 2;
    private static final double MOST_INSPECTIONS_BY_TIME = 128;
    private static final double LEAST_INSPECTIONS_BY_TIME = 8;

    /** What the inspections by time may cost in a run, in determinants times their entries. */
    private static final double WORK_OF_A_RUN = 3e5;

    private static final double MOST_STEPS_BEFORE_ONSET = 1000;

    /** An inspection passes over the roots that its own step resolves, so it says too little for steps this much longer. */
    private static final double OUTGROWN = 10;

    /** The roots that matter: too fast for the step that the error allows, and growing noticeably. */
    private record Search(double leastModulus, double leastRate) {}

    private static final Mode NONE = new Mode(0, 0);

    private final Problem problem;
    private final Equations equations;
    private final Piece trial;
    private final Linearization linearization;
    private final GrowingRoots roots;
    private final CoefficientScan scan;
    private final double[] x;
    private Mode mode = NONE;

    /** The mode was found at the later of these times, and may have been growing since the earlier one. */
    private double possibleFrom;

    private double foundAt = Double.NEGATIVE_INFINITY;

    /** Since when the inspections have found growing roots without a break, or infinity. */
    private double unstableSince = Double.POSITIVE_INFINITY;

    private double nextTime;
    private long stepsToWait = LEAST_STEPS_BETWEEN;

    /** The scan relies on earlier inspections until this time, and for steps up to this length. */
    private double coveredUntil = Double.NEGATIVE_INFINITY;

    private double coveredLength = Double.POSITIVE_INFINITY;

    /** The logarithm of the factor by which the mode has grown while hidden. */
    private double growth;

    private double growthWhenInspected;

    // The first time of each finding, or infinity.
    private double amplifiedFrom = Double.POSITIVE_INFINITY;
    private double unresolvedFrom = Double.POSITIVE_INFINITY;
    private double unexcitedFrom = Double.POSITIVE_INFINITY;
    private double uncheckedFrom = Double.POSITIVE_INFINITY;

    GrowthGuard(Problem problem, Equations equations) {
        this.problem = problem;
        this.equations = equations;
        trial = equations.inputs().trial;
        linearization = new Linearization(
                problem.variables(),
                problem.model().arguments().delays() + 1,
                problem.model().mass());
        roots = new GrowingRoots(linearization);
        scan = new CoefficientScan(problem, equations, NEGLIGIBLE_GROWTH / problem.span());
        x = new double[problem.dimension()];
        nextTime = problem.history().start() + problem.span() / MOST_INSPECTIONS_BY_TIME;
    }

    /** The longest step from a time. */
    double longestStep(double t) {
        return mode.modulus() > 0 && growth < GROWTH_OF_NUDGE && isResolvable(t)
                ? Math.max(1 / mode.modulus(), possibleFrom - t)
                : Double.POSITIVE_INFINITY;
    }

    private boolean isResolvable(double t) {
        return 1 / mode.modulus() > 1e3 * Math.ulp(t);
    }

    /** The length that the trial step's error alone would allow. */
    private double wanted(double error) {
        return trial.length() * Math.pow(error, -1.0 / (trial.degree() + 1));
    }

    /** Inspects the trial step up to a time, where that is due, and returns whether it is too long. */
    boolean rejects(double end, double error) {
        // A pinned state cannot drift, and its tangents are large enough for the error estimate.
        if (problem.history().pinned()) {
            return false;
        }
        if (end <= foundAt || isTooLong(end)) {
            return isTooLong(end);
        }
        if (stepsToWait <= 0) {
            nextTime = Math.min(nextTime, end);
        }
        if (trial.length() > coveredLength) {
            forget();
        }
        for (double before = trial.start(); isDue(end); ) {
            // A turn shows only after it has been passed, so it may lie before the last inspection.
            double time = Math.max(nextTime, trial.start());
            before = inspect(time > before ? before : trial.start(), time, wanted(error));
            if (isTooLong(end)) {
                scan.restart(before);
                return true;
            }
        }
        return false;
    }

    /** A step may be stretched a little, but only its part after the onset counts for that. */
    private boolean isTooLong(double end) {
        return Double.isFinite(longestStep(trial.start()))
                && (end - Math.max(trial.start(), possibleFrom)) * mode.modulus() > 1.1;
    }

    /** Brings the next inspection forward to where the linearization changes, and returns whether it is due by a time. */
    private boolean isDue(double end) {
        // Once a count has failed the user is warned, and more of them would only be costly.
        if (uncheckedFrom == Double.POSITIVE_INFINITY) {
            nextTime = Math.min(nextTime, scan.firstChange(Math.min(nextTime, end)));
        }
        return nextTime <= end;
    }

    private void forget() {
        scan.forget();
        coveredLength = Double.POSITIVE_INFINITY;
    }

    /** Inspects the trial step at a time, and returns that time, or the earlier one at which a new mode sets in. */
    private double inspect(double before, double time, double wanted) {
        double span = Math.max(problem.span(), time - problem.history().start());
        Search search = new Search(1 / Math.min(wanted, span), NEGLIGIBLE_GROWTH / span);
        double pause = Double.POSITIVE_INFINITY;
        double inspected = time;
        long work = roots.work();
        boolean wasUnstable = Double.isFinite(unstableSince);
        try {
            boolean known = mode.modulus() > 0;
            mode = NONE;
            freeze(time);
            if (roots.exist(search.leastModulus(), search.leastRate())) {
                unstableSince = Math.min(unstableSince, before);
                mode = outermost(time, search);
                if (mode.modulus() > 0) {
                    possibleFrom = known ? Math.min(possibleFrom, before) : before;
                    foundAt = time;
                    if (!known) {
                        locateOnset(search);
                    }
                    inspected = foundAt;
                } else {
                    // A longer delay is the cause, so the instability must be seen to last.
                    pause = linearization.delayBeyond(horizon(time)) / ROUND_TRIPS;
                }
            } else {
                unstableSince = Double.POSITIVE_INFINITY;
            }
        } catch (Uncountable e) {
            uncheckedFrom = Math.min(uncheckedFrom, time);
        }
        growth = mode.modulus() > 0 ? growth : 0;
        growthWhenInspected = growth;
        double interval = schedule(inspected, pause, span, roots.work() - work);
        scan.cover(inspected);
        // Values at which a mode grew must not count as covered once it has gone.
        if (inspected >= coveredUntil || (wasUnstable && !Double.isFinite(unstableSince))) {
            forget();
            coveredUntil = inspected + interval;
        }
        coveredLength = Math.min(coveredLength, OUTGROWN * wanted);
        return inspected;
    }

    private void freeze(double time) {
        for (int i = 0; i < x.length; i++) {
            x[i] = trial.value(i, trial.fraction(time));
        }
        equations.linearize(time, x, linearization);
    }

    /** The longest delay whose loop the instability has lasted long enough to tell of. */
    private double horizon(double time) {
        return (time - unstableSince) / ROUND_TRIPS;
    }

    private Mode outermost(double time, Search search) {
        return roots.outermost(search.leastModulus(), search.leastRate(), horizon(time))
                .orElse(NONE);
    }

    /** Bisects for the time at which a new mode sets in, so that few short steps are spent before it. */
    private void locateOnset(Search search) {
        while (isResolvable(foundAt) && (foundAt - possibleFrom) * mode.modulus() > MOST_STEPS_BEFORE_ONSET) {
            double middle = (possibleFrom + foundAt) / 2;
            freeze(middle);
            Mode there = outermost(middle, search);
            if (there.modulus() > 0) {
                mode = there;
                foundAt = middle;
            } else {
                possibleFrom = middle;
            }
        }
    }

    /** Sets the next routine inspection, and returns the interval between them that their cost allows. */
    private double schedule(double time, double pause, double span, long work) {
        stepsToWait = LEAST_STEPS_BETWEEN + STEPS_PER_DETERMINANT * work;
        double inspections = Math.max(LEAST_INSPECTIONS_BY_TIME, WORK_OF_A_RUN / (1 + work * linearization.entries()));
        double interval = span / Math.min(MOST_INSPECTIONS_BY_TIME, inspections);
        nextTime = Math.nextUp(time + Math.min(pause, interval));
        return interval;
    }

    /** Takes note of an accepted step, and returns whether the state needs a nudge to bring a lost mode back. */
    boolean passed(double start, double end, double error) {
        stepsToWait--;
        if (mode.modulus() == 0 || end < foundAt) {
            return false;
        }
        double before = growth;
        boolean hidden = wanted(error) * mode.modulus() > 1;
        growth += (hidden ? 1 : -1) * mode.rate() * (end - Math.max(start, possibleFrom));
        growth = Math.max(0, Math.min(GROWTH_OF_NUDGE, growth));
        if (growth > growthWhenInspected + GROWTH_BETWEEN_INSPECTIONS) {
            stepsToWait = 0;
        }
        if (!isResolvable(end)) {
            unresolvedFrom = growth > DOUBTFUL_GROWTH ? Math.min(unresolvedFrom, unstableSince) : unresolvedFrom;
            return false;
        }
        amplifiedFrom = growth > DOUBTFUL_GROWTH ? Math.min(amplifiedFrom, unstableSince) : amplifiedFrom;
        unexcitedFrom = growth >= GROWTH_OF_NUDGE ? Math.min(unexcitedFrom, unstableSince) : unexcitedFrom;
        return before < GROWTH_OF_ROUNDING && growth >= GROWTH_OF_ROUNDING;
    }

    /** Why the solution needs care. */
    List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        if (amplifiedFrom < unexcitedFrom) {
            cautions.add("by about t = " + Digits.significant(amplifiedFrom, 3) + " the solution is unstable to a"
                    + " perturbation that is smaller than the tolerance, so numerical errors may decide whether and when"
                    + " it leaves; do not trust that time, or the phase of what follows. Perturb the start with"
                    + " 'initial', or add a small forcing, to decide it yourself");
        }
        if (Double.isFinite(unexcitedFrom)) {
            cautions.add("from about t = " + Digits.significant(unexcitedFrom, 3) + " the solution stays on an unstable"
                    + " state, because it lies exactly on it; any perturbation would grow, so give one with 'initial'");
        }
        if (Double.isFinite(unresolvedFrom)) {
            cautions.add("from about t = " + Digits.significant(unresolvedFrom, 3) + " modes grow that are too fast for"
                    + " any time step, as in a neutral equation whose delayed derivative has a gain above 1; the true"
                    + " solution may be rougher and larger than this one");
        }
        if (Double.isFinite(uncheckedFrom)) {
            cautions.add("at t = " + Digits.significant(uncheckedFrom, 3) + " the equations were too large or too"
                    + " singular to check for fast growing modes, which long steps would hide; compare with a run whose"
                    + " 'max-time-step' resolves the fastest oscillation");
        }
        return cautions;
    }
}
