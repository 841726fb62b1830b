package org.lagfold.api;

import java.util.Optional;

/** What the host offers a provider during one step: the user's settings and the other providers. */
public interface Context {
    /** The value that the user gave for an option, already checked. */
    <T> Optional<T> setting(Option<T> option);

    /** The relative accuracy sought for whatever is discretized. */
    double tolerance();

    /**
     * The provider of a service that this step uses.
     *
     * @throws ComputationException if none is installed
     */
    <T extends Plugin> T chosen(Class<T> service);

    /** As {@link #chosen}, for a service that a step can do without. */
    <T extends Plugin> Optional<T> available(Class<T> service);

    /**
     * The provider with a given id, such as the discretization that made a stored orbit.
     *
     * @throws ComputationException if it is not installed
     */
    <T extends Plugin> T provider(Class<T> service, String id);

    /** Tells the user that a result needs care. The warning is stored with the results; repeats are dropped. */
    void warn(String message);
}
