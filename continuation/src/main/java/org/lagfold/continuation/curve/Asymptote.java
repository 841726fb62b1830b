package org.lagfold.continuation.curve;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;

/** Recognises a side of a branch that nears a parameter value for ever, and so would never end. */
final class Asymptote {
    /** An equilibrium may grow as slowly as a logarithm. An orbit grows a hundredfold in a canard, and stays finite. */
    private static final double EQUILIBRIUM_GROWTH = 5;

    private static final double ORBIT_GROWTH = 1e6;
    private static final int STEPS = 3;

    private final Course course;
    private final double farSize;
    private double lastSize;
    private int runningFor;

    Asymptote(Course course, Head start) {
        this.course = course;
        ZeroProblem problem = start.chart().problem();
        farSize = size(start.chart(), problem.scales())
                * (problem.solution(start.node().y()) instanceof Equilibrium ? EQUILIBRIUM_GROWTH : ORBIT_GROWTH);
    }

    /** The largest of the unknowns that have no name. */
    private static double size(Chart chart, double[] y) {
        int unnamed = Collections.min(chart.problem().named().values());
        return Arrays.stream(y, 0, unnamed).map(Math::abs).max().orElseThrow();
    }

    /** Takes each head in turn, and gives the end if the solution has gone to infinity. */
    Optional<Event> escaped(Head head) {
        double size = size(head.chart(), head.node().y());
        boolean still = course.free().stream()
                .allMatch(name -> Math.abs(head.chart().component(head.node().tangent(), name)) < 1e-9);
        runningFor = still && size > lastSize && size > farSize ? runningFor + 1 : 0;
        lastSize = size;
        return runningFor < STEPS
                ? Optional.empty()
                : Optional.of(Event.end(EndReason.BOUND)
                        .with(Event.NOTE, "The solution grows without bound while the parameter stays."));
    }

    /** After a step has failed, the end if the head is all but on a bound that it is heading for. */
    Optional<Event> beforeBound(Head head) {
        Chart chart = head.chart();
        return course.bounds().stream()
                .filter(bound -> {
                    int k = chart.index(bound.name());
                    double speed = head.node().tangent()[k];
                    double edge =
                            speed > 0 ? bound.range().high() : bound.range().low();
                    return Math.abs(edge - head.node().y()[k]) < 1e-6 * Math.abs(speed);
                })
                .findFirst()
                .map(bound -> Event.end(bound.reason())
                        .with(
                                Event.NOTE,
                                "The equations are singular on the bound itself, so the branch ends just before it."));
    }
}
