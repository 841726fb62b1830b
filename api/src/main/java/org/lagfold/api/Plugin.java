package org.lagfold.api;

import java.util.List;

/** What every service provider has. One instance serves all threads, so a provider holds no state. */
public interface Plugin {
    /** The name by which a study chooses this provider; unique within its service. */
    String id();

    /** One line for {@code lagfold plugins}. */
    String description();

    /** The keys that this provider reads from a step. */
    default List<Option<?>> options() {
        return List.of();
    }
}
