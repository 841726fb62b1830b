package org.lagfold.study;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.ComputationException;
import org.lagfold.api.NamedValues;
import org.lagfold.api.report.Failure;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.slf4j.LoggerFactory;

/** Says why one run of a step failed, and at which parameter values. */
final class Failures {
    private final StepPlan plan;
    private @Nullable NamedValues reached;

    Failures(StepPlan plan) {
        this.plan = plan;
    }

    /** Notes how far the step has come. */
    void reach(NamedValues parameters) {
        reached = parameters;
    }

    /** For whatever a provider has thrown. */
    Failure of(Throwable trouble, boolean cancelled) {
        if (trouble instanceof ComputationException known) {
            trace(trouble);
            return failure(known.reason().key(), String.valueOf(known.getMessage()));
        }
        if (trouble instanceof OutOfMemoryError) {
            trace(trouble);
            return failure(
                    "out-of-memory",
                    "Java ran out of memory. Give it more with -Xmx (LAGFOLD_OPTS=-Xmx8g for the launcher),"
                            + " or use fewer threads or a larger tolerance.");
        }
        if (cancelled) {
            return failure(Failure.INTERRUPTED, "the run was cancelled.");
        }
        trace(trouble);
        return failure(
                ComputationException.Reason.PLUGIN.key(),
                Blame.of(trouble, plan.methods().providers()) + " broke down with " + trouble
                        + ". Try another method, and report this with the trace that --debug prints.");
    }

    /** Present if a branch ended for want of convergence. */
    Optional<Failure> ofStall(List<Point> points) {
        for (Point point : points) {
            for (Event event : point.events()) {
                if (event.endsFor(EndReason.NO_CONVERGENCE)) {
                    reach(point.solution().parameters());
                    return Optional.of(failure(
                            EndReason.NO_CONVERGENCE.key(),
                            "the continuation does not converge beyond this point"
                                    + event.text(Event.NOTE)
                                            .map(note -> " (" + note + ")")
                                            .orElse("")
                                    + ". The points so far are kept. Try a range in 'vary' that ends before it,"
                                    + " a smaller 'max-step', or another method."));
                }
            }
        }
        return Optional.empty();
    }

    private Failure failure(String reason, String message) {
        String where =
                reached == null || reached.names().isEmpty() ? "" : " at " + Wording.values(reached, reached.names());
        return new Failure(reason, "step '" + plan.name() + "' failed" + where + ": " + message);
    }

    /** The logger is fetched here, so that a run that goes well never starts the logging system. */
    private void trace(Throwable cause) {
        // SLF4J complains aloud if a second thread logs while it starts.
        synchronized (Failures.class) {
            LoggerFactory.getLogger(Failures.class).debug("step {} failed", plan.name(), cause);
        }
    }
}
