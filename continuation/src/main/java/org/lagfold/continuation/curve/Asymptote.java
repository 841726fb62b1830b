package org.lagfold.continuation.curve;

import java.util.Collection;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.numerics.Vectors;

/** Recognises a side of a branch that nears a parameter value for ever, and so would never end. */
final class Asymptote {
    /** An equilibrium may grow as slowly as a logarithm. An orbit grows a hundredfold in a canard, and stays finite. */
    private static final double EQUILIBRIUM_GROWTH = 5;

    private static final double ORBIT_GROWTH = 1e6;
    private static final int STEPS = 3;

    /** Roots crowd once the listed ones lie within this share of the depth that they had at the start. */
    private static final double CROWDED = 1e-4;

    private final BranchTask task;
    private final double farSize;
    private final double firstFloor;
    private double lastSize;
    private int runningFor;

    Asymptote(BranchTask task, ContinuationState start) {
        this.task = task;
        firstFloor = start.spectrum().floor();
        ZeroProblem problem = start.chart().problem();
        farSize = size(start.chart(), problem.scales())
                * (problem.solution(start.node().y()) instanceof Equilibrium ? EQUILIBRIUM_GROWTH : ORBIT_GROWTH);
    }

    /** The largest of the unknowns that have no name. */
    private static double size(Chart chart, double[] y) {
        Collection<Integer> named = chart.problem().named().values();
        return IntStream.range(0, y.length)
                .filter(i -> !named.contains(i))
                .mapToDouble(i -> Math.abs(y[i]))
                .max()
                .orElse(0);
    }

    /** Takes each state in turn, and gives the end if the solution has gone to infinity. */
    Optional<Event> escaped(ContinuationState state) {
        double size = size(state.chart(), state.node().y());
        boolean still = task.free().stream().allMatch(name -> stays(state, name));
        runningFor = still && size > lastSize && size > farSize ? runningFor + 1 : 0;
        lastSize = size;
        return runningFor < STEPS
                ? Optional.empty()
                : Optional.of(
                        Event.end(EndReason.BOUND)
                                .with(
                                        Event.NOTE,
                                        "The solution grows without bound while the parameter stays, to within a billionth of its range."));
    }

    /** Beside its range, and also beside its own value unless that may be on its way to zero. */
    private boolean stays(ContinuationState state, String name) {
        int k = state.chart().index(name);
        return Math.abs(state.chart().component(state.node().tangent(), name)) < 1e-9
                && (Math.abs(state.node().tangent()[k])
                                < 1e-3 * Math.abs(state.node().y()[k])
                        || task.bounds().stream()
                                .anyMatch(bound -> bound.name().equals(name)
                                        && bound.range().contains(0)));
    }

    /** After a step has failed, the end if the state is all but on a bound that it is heading for. */
    Optional<Event> beforeBound(ContinuationState state) {
        return boundWithin(state, 1e-6).map(Asymptote::endBefore);
    }

    /**
     * The end close before a bound at which the equations have a pole, as where a time constant vanishes, if the roots
     * crowd the imaginary axis. Each step would then only halve the way, at ever greater cost.
     */
    Optional<Event> beforePole(ContinuationState state) {
        double floor = state.spectrum().floor();
        boolean crowded = state.spectrum().kind() == Spectrum.Kind.ROOTS
                && floor < 0
                && Double.isFinite(firstFloor)
                && floor > CROWDED * firstFloor;
        return boundWithin(state, 1e-3)
                .filter(bound -> crowded && isUndefinedOn(bound, state))
                .map(Asymptote::endBefore);
    }

    private static boolean isUndefinedOn(Seed.Bound bound, ContinuationState state) {
        double[] y = state.node().y().clone();
        y[state.chart().index(bound.name())] = edge(state, bound);
        double[] g = new double[state.chart().problem().equations()];
        state.chart().problem().residual(y, g);
        return !Vectors.finite(g);
    }

    private Optional<Seed.Bound> boundWithin(ContinuationState state, double way) {
        return task.bounds().stream()
                .filter(bound -> {
                    int k = state.chart().index(bound.name());
                    return Math.abs(edge(state, bound) - state.node().y()[k])
                            < way * Math.abs(state.node().tangent()[k]);
                })
                .findFirst();
    }

    private static double edge(ContinuationState state, Seed.Bound bound) {
        return state.node().tangent()[state.chart().index(bound.name())] > 0
                ? bound.range().high()
                : bound.range().low();
    }

    private static Event endBefore(Seed.Bound bound) {
        return Event.end(bound.reason())
                .with(Event.NOTE, "The equations are singular on the bound itself, so the branch ends just before it.");
    }
}
