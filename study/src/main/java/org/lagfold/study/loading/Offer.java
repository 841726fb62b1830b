package org.lagfold.study.loading;

import java.util.List;
import org.lagfold.api.Plugin;

/**
 * The providers of one jar, which are taken or refused together.
 *
 * @param origin names the jar for the user
 */
public record Offer(String origin, Providers providers) {
    /** Makes the providers; this runs the jar's code. */
    @FunctionalInterface
    public interface Providers {
        List<Plugin> load() throws Unusable;
    }

    static Offer refused(String origin, Unusable why) {
        return new Offer(origin, () -> {
            throw why;
        });
    }
}
