package org.lagfold.diagram;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lagfold.api.ComputationException;
import org.lagfold.api.ComputationException.Reason;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.report.Digits;
import org.lagfold.api.report.Unfollowed;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.survey.Survey;

/** Tells the user what a diagram may lack. All of it is listed; what should have worked is also a warning. */
final class Gaps {
    private static final String CEASES = "ceases";
    private static final String UNSTABLE = "unstable";
    private static final Set<String> EXPECTED =
            Set.of(CEASES, Reason.BAD_START.key(), Opening.SKIPPED, Diagram.DEPTH.key());

    private final Survey.Log log;
    private final DefiningSystem.Request step;
    private final List<Unfollowed> listed = new ArrayList<>();
    private final Set<String> ofSearches = new HashSet<>();
    private final StableStretches stable;

    Gaps(Survey.Log log, DefiningSystem.Request step) {
        this.log = log;
        this.step = step;
        stable = new StableStretches(step.free().get(0));
    }

    void add(Attempt attempt, Unfollowed start) {
        // Each search along a line would say the same.
        if (listed.contains(start) || (attempt.origin() instanceof Origin.Search && !ofSearches.add(start.message()))) {
            return;
        }
        listed.add(start);
        log.add(
                attempt.scout()
                        ? new Unfollowed(
                                start.find(),
                                start.from(),
                                start.parameters(),
                                start.reason(),
                                "on an edge of the box, " + start.message())
                        : start);
        if (start.reason().equals(Diagram.MAX_BRANCHES.key())) {
            step.context().warn("The diagram is not whole: " + start.message() + ". Raise that, or narrow the ranges.");
        } else if (!attempt.scout() && (!EXPECTED.contains(start.reason()) || mustExist(start))) {
            step.context()
                    .warn("The diagram may lack '" + start.find() + "' from the " + start.from() + " at " + place(start)
                            + ": " + start.message() + ".");
        }
    }

    /** A refusal is no news where a branch only may leave, but a bifurcation lies on a curve of its own kind. */
    private static boolean mustExist(Unfollowed start) {
        return start.reason().equals(Reason.BAD_START.key())
                && (start.from().equals(Origin.STATE) || start.from().equals(start.find()));
    }

    /** Lists the ends beyond which something is missing. */
    void addEnds(Attempt attempt, List<Point> points) {
        stable.add(points);
        for (Point point : points) {
            for (Event event : point.events()) {
                String reason = event.text(Event.REASON).orElse("");
                String note =
                        event.text(Event.NOTE).map(text -> " (" + text + ")").orElse("");
                Optional<String> why = Optional.empty();
                if (reason.equals(EndReason.NO_CONVERGENCE.key()) || reason.equals(EndReason.MAX_POINTS.key())) {
                    why = Optional.of("the branch stops with " + reason + note);
                } else if (attempt.free().size() < step.free().size()
                        && point.solution() instanceof Equilibrium
                        && event.type().equals(Event.END)
                        && ceases(reason, note)) {
                    reason = CEASES;
                    why = Optional.of("the equilibria cease to exist here" + note
                            + ", and the curve along which they do is not followed");
                }
                if (why.isPresent()) {
                    add(
                            attempt,
                            new Unfollowed(
                                    attempt.system().id(),
                                    Event.END,
                                    point.solution().parameters(),
                                    reason,
                                    why.get()));
                }
            }
        }
    }

    /** At a negative delay, or on a bound that is none of the box, as at infinity. */
    private static boolean ceases(String reason, String note) {
        return reason.equals(EndReason.NEGATIVE_DELAY.key())
                || (reason.equals(EndReason.BOUND.key()) && !note.isEmpty());
    }

    void warn(Attempt attempt, int branch, String warning) {
        step.context().warn("Branch " + branch + " (" + attempt.system().id() + "): " + warning);
    }

    private String place(Unfollowed start) {
        return step.free().stream()
                .map(free -> free.name() + " = "
                        + Digits.significant(start.parameters().get(free.name()), 7))
                .collect(Collectors.joining(", "));
    }

    /**
     * A diagram without a branch fails as its first start did. One in one parameter lists where it has no attractor.
     */
    void close(int branches) {
        if (branches == 0) {
            Optional<Unfollowed> first = listed.stream().findFirst();
            throw new ComputationException(
                    Stream.of(Reason.values())
                            .filter(reason -> first.map(Unfollowed::reason).equals(Optional.of(reason.key())))
                            .findFirst()
                            .orElse(Reason.PLUGIN),
                    first.map(Unfollowed::message).orElse("no installed defining system starts from a state"));
        }
        if (step.free().size() == 1) {
            stable.gaps().forEach(this::addUnstable);
        }
    }

    private void addUnstable(Range gap) {
        String name = step.free().get(0).name();
        log.add(new Unfollowed(
                "simulation",
                Origin.STATE,
                step.parameters().with(name, (gap.low() + gap.high()) / 2),
                UNSTABLE,
                "nothing in the diagram is stable for " + name + " from " + Digits.significant(gap.low(), 6) + " to "
                        + Digits.significant(gap.high(), 6)
                        + ". There may be chaos, a torus, or orbits that are joined to no equilibrium"));
    }
}
