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
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.report.Digits;
import org.lagfold.api.report.Unfollowed;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.survey.Survey;

/** Tells the user what a diagram may lack. All of it is listed; what should have worked is also a warning. */
final class Gaps {
    private static final Set<String> EXPECTED = Set.of(Reason.BAD_START.key(), Opening.SKIPPED, Diagram.DEPTH.key());

    private final Survey.Log log;
    private final DefiningSystem.Request step;
    private final List<Unfollowed> listed = new ArrayList<>();
    private final Set<String> ofSearches = new HashSet<>();

    Gaps(Survey.Log log, DefiningSystem.Request step) {
        this.log = log;
        this.step = step;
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
        } else if (!attempt.scout()
                && (!EXPECTED.contains(start.reason()) || start.from().equals(Origin.STATE))) {
            step.context()
                    .warn("The diagram may lack '" + start.find() + "' from the " + start.from() + " at " + place(start)
                            + ": " + start.message() + ".");
        }
    }

    /** The ends at which a branch stopped without a mathematical reason. */
    void addStalls(Attempt attempt, List<Point> points) {
        for (Point point : points) {
            for (Event event : point.events()) {
                event.text(Event.REASON)
                        .filter(reason -> reason.equals(EndReason.NO_CONVERGENCE.key())
                                || reason.equals(EndReason.MAX_POINTS.key()))
                        .ifPresent(reason -> add(
                                attempt,
                                new Unfollowed(
                                        attempt.system().id(),
                                        Event.END,
                                        point.solution().parameters(),
                                        reason,
                                        "the branch stops with " + reason
                                                + event.text(Event.NOTE)
                                                        .map(note -> " (" + note + ")")
                                                        .orElse(""))));
            }
        }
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

    /** A diagram without a branch fails as its first start did. */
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
    }
}
