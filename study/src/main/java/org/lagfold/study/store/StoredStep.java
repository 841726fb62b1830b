package org.lagfold.study.store;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.lagfold.api.report.Failure;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.Unfollowed;

/**
 * A step as its files hold it.
 *
 * @param recipe absent if it was killed before its first line
 * @param used the keys of the methods that it asked for, if it has ended
 */
record StoredStep(StepResult result, Optional<Recipe> recipe, List<String> used) {
    /** The failures that another try may not meet again. */
    private static final Set<String> ACCIDENTS = Set.of(Failure.INTERRUPTED, "out-of-memory", "plugin");

    /** Whether a step came to its own end, be that a failure. */
    static boolean isFinal(StepResult step) {
        return Stream.concat(
                        step.failure().stream().map(Failure::reason),
                        step.unfollowed().stream().map(Unfollowed::reason))
                .noneMatch(ACCIDENTS::contains);
    }
}
