package org.lagfold.api.report;

import org.lagfold.api.NamedValues;

/**
 * A branch that a diagram may lack.
 *
 * @param find the id of the defining system that would follow it
 * @param from the type of the point at which it would start
 * @param reason a word for programs: that of a {@link Failure}, or the key of a limit such as {@code depth}
 * @param message for the user
 */
public record Unfollowed(String find, String from, NamedValues parameters, String reason, String message) {}
