package org.lagfold.api.survey;

import java.util.List;
import java.util.Map;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Plugin;
import org.lagfold.api.analysis.Journal;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.report.Branch;
import org.lagfold.api.report.Unfollowed;
import org.lagfold.api.result.Point;

/**
 * The service for a {@code find} that decides for itself which branches to follow, such as {@code diagram}. Its id is
 * that {@code find}. A step gives it one or two free parameters.
 */
public interface Survey extends Plugin {
    /**
     * Follows branches, and stops if the thread is interrupted. What it logs must not depend on threads or timing.
     *
     * @throws ComputationException if no branch can start
     */
    void run(Request request, Log log);

    /**
     * What to explore.
     *
     * @param systems all that are installed, by id, each wrapped as the study asks
     * @param start the model, the study's rough state as the origin, the free parameters and the context
     * @param marks for named unknowns, the values at which to locate points
     */
    record Request(
            List<DefiningSystem> systems, DefiningSystem.Request start, Map<String, List<Double>> marks, int threads) {}

    /** Takes the results. Both {@code add} methods must be called on the thread of {@link #run}. */
    interface Log {
        /** Stores a whole branch. */
        void add(Branch branch);

        /** Tells the user of a start that gave no branch. */
        void add(Unfollowed start);

        /** Shows progress; the point is not stored. */
        void reached(Point point);

        /** Where to keep the branches that have been followed, in case the run is cut short. */
        default Journal journal() {
            return Journal.none();
        }
    }
}
