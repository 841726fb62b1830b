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

    private final Course course;
    private final double farSize;
    private final double firstFloor;
    private double lastSize;
    private int runningFor;

    Asymptote(Course course, Head start) {
        this.course = course;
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

    /** Takes each head in turn, and gives the end if the solution has gone to infinity. */
    Optional<Event> escaped(Head head) {
        double size = size(head.chart(), head.node().y());
        boolean still = course.free().stream().allMatch(name -> stays(head, name));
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
    private boolean stays(Head head, String name) {
        int k = head.chart().index(name);
        return Math.abs(head.chart().component(head.node().tangent(), name)) < 1e-9
                && (Math.abs(head.node().tangent()[k])
                                < 1e-3 * Math.abs(head.node().y()[k])
                        || course.bounds().stream()
                                .anyMatch(bound -> bound.name().equals(name)
                                        && bound.range().contains(0)));
    }

    /** After a step has failed, the end if the head is all but on a bound that it is heading for. */
    Optional<Event> beforeBound(Head head) {
        return boundWithin(head, 1e-6).map(Asymptote::endBefore);
    }

    /**
     * The end close before a bound at which the equations have a pole, as where a time constant vanishes, if the roots
     * crowd the imaginary axis. Each step would then only halve the way, at ever greater cost.
     */
    Optional<Event> beforePole(Head head) {
        double floor = head.spectrum().floor();
        boolean crowded = head.spectrum().kind() == Spectrum.Kind.ROOTS
                && floor < 0
                && Double.isFinite(firstFloor)
                && floor > CROWDED * firstFloor;
        return boundWithin(head, 1e-3)
                .filter(bound -> crowded && isUndefinedOn(bound, head))
                .map(Asymptote::endBefore);
    }

    private static boolean isUndefinedOn(Seed.Bound bound, Head head) {
        double[] y = head.node().y().clone();
        y[head.chart().index(bound.name())] = edge(head, bound);
        double[] g = new double[head.chart().problem().equations()];
        head.chart().problem().residual(y, g);
        return !Vectors.finite(g);
    }

    private Optional<Seed.Bound> boundWithin(Head head, double way) {
        return course.bounds().stream()
                .filter(bound -> {
                    int k = head.chart().index(bound.name());
                    return Math.abs(edge(head, bound) - head.node().y()[k])
                            < way * Math.abs(head.node().tangent()[k]);
                })
                .findFirst();
    }

    private static double edge(Head head, Seed.Bound bound) {
        return head.node().tangent()[head.chart().index(bound.name())] > 0
                ? bound.range().high()
                : bound.range().low();
    }

    private static Event endBefore(Seed.Bound bound) {
        return Event.end(bound.reason())
                .with(Event.NOTE, "The equations are singular on the bound itself, so the branch ends just before it.");
    }
}
