package org.lagfold.study;

import java.util.Optional;
import org.lagfold.api.ComputationException;
import org.lagfold.api.ComputationException.Reason;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Plugin;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.analysis.Motion;
import org.lagfold.api.analysis.Trajectory;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.report.Findings;
import org.lagfold.api.report.StepResult;

/** A {@code from} that names a whole step, and so the end of its motion. */
final class MotionReference {
    private MotionReference() {}

    static void check(Entry from, Optional<Entry> near, StepPlan parent, Analysis analysis, Plugin child) {
        if (!analysis.leavesMotion()) {
            throw from.place()
                    .error("no step can start from '" + analysis.id()
                            + "', which leaves no single solution; start from another step");
        }
        if (!parent.name().equals(from.value())) {
            throw from.place()
                    .error("step '" + parent.name() + "' has no labelled points; write from = \"" + parent.name()
                            + "\"");
        }
        if (near.isPresent()) {
            throw near.get()
                    .keyPlace()
                    .error("step '" + parent.name() + "' has no points to choose among; remove 'near'");
        }
        if (child instanceof DefiningSystem system
                && !system.startsFrom().contains(Origin.GUESS)
                && !system.startsFrom().contains(Origin.STATE)) {
            throw from.place()
                    .error("'" + system.id() + "' cannot start from '" + analysis.id()
                            + "'; start from a point of a branch");
        }
    }

    static Motion resolve(StepResult parent) {
        return parent.findings()
                .flatMap(Findings::motion)
                .orElseThrow(() -> new ComputationException(
                        Reason.BAD_START, "step '" + parent.name() + "' did not reach its end; mend that step first."));
    }

    /** A periodic guess for a system that takes one, and otherwise the last state. */
    static Origin origin(String step, Motion motion, DefiningSystem system, ModelSource source) {
        Trajectory last = motion.last();
        double end = last.end();
        if (!system.startsFrom().contains(Origin.GUESS)) {
            return new Origin.State(new NamedValues(source.model().variables(), last.at(end)));
        }
        double period = motion.period()
                .orElseThrow(() -> new ComputationException(
                        Reason.BAD_START,
                        "step '" + step
                                + "' did not become periodic. If it is still settling, give it a longer 'transient'"
                                + " and 'time'; at least three periods must follow the transient."));
        // The guess begins at a whole number of forcing periods, so that the forcing's phase holds.
        double origin = source.forcing()
                .map(forcing -> forcing.period().applyAsDouble(motion.parameters()))
                .map(cycle -> cycle * Math.floor(end / cycle))
                .orElse(end);
        return new Origin.Guess(t -> last.at(origin + t - period * Math.ceil((origin + t - end) / period)), period);
    }
}
