package org.lagfold.continuation.curve;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.numerics.Vectors;

/**
 * Ends a side of a branch where no {@link EndPoint} can be located, because the curve only tends to its end or no step
 * gets further. It gives the reason that it has tested, and no other.
 */
final class Termination {
    /** An equilibrium may grow as slowly as a logarithm. An orbit grows a hundredfold in a canard, and stays finite. */
    private static final double EQUILIBRIUM_GROWTH = 5;

    private static final double ORBIT_GROWTH = 1e6;

    /** A parameter stays if it has less than this share of the tangent. */
    private static final double STAYS = 1e-9;

    /** For so many steps a solution must grow while the parameters stay. */
    private static final int STEPS_TO_INFINITY = 3;

    /** Roots crowd once the listed ones lie within this share of the depth that they had at the start. */
    private static final double CROWDED = 1e-3;

    /** Below this length, the problem is asked why steps fail. */
    private static final double STALLED = 5e-3;

    /** Below this length, steps that fail before a singular limit will not get through it. */
    private static final double STALLED_AT_LIMIT = 1e-4;

    /** A bound is reached if it is this near when shorter steps fail. */
    private static final double AT_BOUND = 1e-6;

    /** A pole is looked for from this far. */
    private static final double NEAR_POLE = 1e-3;

    private final BranchTask task;
    private final Warnings warnings;
    private final WorkBudget budget = new WorkBudget();
    private final double farSize;
    private final double firstFloor;
    private double lastSize;
    private int growingFor;
    private double wayToLimit = Double.POSITIVE_INFINITY;

    Termination(BranchTask task, Warnings warnings, ContinuationState start) {
        this.task = task;
        this.warnings = warnings;
        firstFloor = start.spectrum().floor();
        ZeroProblem problem = start.chart().problem();
        farSize = size(start.chart(), problem.scales())
                * (problem.solution(start.node().y()) instanceof Equilibrium ? EQUILIBRIUM_GROWTH : ORBIT_GROWTH);
    }

    WorkBudget budget() {
        return budget;
    }

    /** Takes each point in turn, and gives the end if no step of this length should be tried from it. */
    Optional<Ending> before(ContinuationState state, double length) {
        double wayBefore = wayToLimit;
        wayToLimit = SingularityAhead.wayIfUnfolded(state);
        boolean veersOff = wayToLimit > wayBefore - state.lastStep() / 2;
        return atInfinity(state)
                .or(() -> atPole(state))
                .or(() -> veersOff ? SingularityAhead.shortOf(state, task, false) : Optional.empty())
                .or(() -> budget.isSpent()
                        ? explained(state, length)
                                .or(() -> Optional.of(failure(state, "the steps keep failing and get nowhere")))
                        : Optional.empty());
    }

    /** The end, if the problem or the box shows why a step of this length has failed. */
    Optional<Ending> afterFailure(ContinuationState state, double length) {
        budget.charge();
        return length > STALLED ? Optional.empty() : explained(state, length);
    }

    private Optional<Ending> explained(ContinuationState state, double length) {
        return state.chart()
                .problem()
                .explainStall(state.node().y(), state.node().tangent())
                .map(Ending::new)
                .or(() -> length < STALLED_AT_LIMIT ? SingularityAhead.shortOf(state, task, true) : Optional.empty())
                .or(() -> length < AT_BOUND
                        ? boundWithin(state, AT_BOUND).map(Termination::justBefore)
                        : Optional.empty());
    }

    /** The end where no step succeeds, for the symptom given. */
    Ending failure(ContinuationState state, String symptom) {
        String note = undefinedAhead(state)
                .map(why -> "the equations are undefined just beyond: " + why)
                .orElse(
                        warnings.wasIllConditioned()
                                ? symptom + "; rounding errors leave the solution undetermined"
                                : symptom);
        return new Ending(Event.end(EndReason.NO_CONVERGENCE).with(Event.NOTE, note));
    }

    private static Optional<String> undefinedAhead(ContinuationState state) {
        ZeroProblem problem = state.chart().problem();
        return DoubleStream.iterate(StepSizeControl.SHORTEST, way -> way < STALLED, way -> 2 * way)
                .mapToObj(
                        way -> Vectors.plus(state.node().y(), way, state.node().tangent()))
                .flatMap(y -> problem
                        .whyUndefined(y)
                        .or(() -> Optional.of("their residual is not a finite number")
                                .filter(why -> !isDefined(problem, y)))
                        .stream())
                .findFirst();
    }

    private static boolean isDefined(ZeroProblem problem, double[] y) {
        double[] g = new double[problem.equations()];
        problem.residual(y, g);
        return Vectors.finite(g);
    }

    /** The largest of the unknowns that have no name. */
    private static double size(Chart chart, double[] y) {
        return chart.unnamed().mapToDouble(i -> Math.abs(y[i])).max().orElse(0);
    }

    private Optional<Ending> atInfinity(ContinuationState state) {
        double size = size(state.chart(), state.node().y());
        boolean still = task.free().stream().allMatch(name -> stays(state, name));
        growingFor = still && size > lastSize && size > farSize ? growingFor + 1 : 0;
        lastSize = size;
        return growingFor < STEPS_TO_INFINITY
                ? Optional.empty()
                : Optional.of(
                        new Ending(
                                Event.end(EndReason.BOUND)
                                        .with(
                                                Event.NOTE,
                                                "The solution grows without bound while the parameter stays, to within a billionth of its scale.")));
    }

    /** Whether it stays beside its scale, and also beside its own value unless that may be on its way to zero. */
    private boolean stays(ContinuationState state, String name) {
        int k = state.chart().index(name);
        return Math.abs(state.chart().component(state.node().tangent(), name)) < STAYS
                && (Math.abs(state.node().tangent()[k])
                                < Math.cbrt(STAYS) * Math.abs(state.node().y()[k])
                        || task.bounds().stream()
                                .anyMatch(bound -> bound.name().equals(name)
                                        && bound.range().contains(0)));
    }

    /**
     * The end close before a pole of the equations, if the roots crowd the imaginary axis. Each step would then only
     * halve the way, at ever greater cost.
     */
    private Optional<Ending> atPole(ContinuationState state) {
        double floor = state.spectrum().floor();
        boolean crowded = state.spectrum().kind() == Spectrum.Kind.ROOTS
                && floor < 0
                && Double.isFinite(firstFloor)
                && floor > CROWDED * firstFloor;
        if (!crowded || !ParameterPole.isWithin(NEAR_POLE, state, task.free())) {
            return Optional.empty();
        }
        return boundWithin(state, NEAR_POLE).map(Termination::justBefore).or(() -> {
            task.context()
                    .warn(
                            "The equations have a pole just beyond "
                                    + state.chart().describe(state.node().y())
                                    + ", where the roots crowd the imaginary axis. The branch ends there; to see the other side, start on it.");
            return Optional.of(new Ending(Event.end(EndReason.BOUND)
                    .with(Event.NOTE, "The equations have a pole just ahead, so the branch ends before it.")));
        });
    }

    private Optional<Seed.Bound> boundWithin(ContinuationState state, double way) {
        return task.bounds().stream()
                .filter(bound -> Math.abs(state.wayTo(bound)) < way)
                .findFirst();
    }

    private static Ending justBefore(Seed.Bound bound) {
        return new Ending(Event.end(bound.reason())
                .with(
                        Event.NOTE,
                        "The equations are singular on the bound itself, so the branch ends just before it."));
    }
}
