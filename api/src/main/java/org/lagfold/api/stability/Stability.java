package org.lagfold.api.stability;

import java.util.Optional;
import org.lagfold.api.Context;
import org.lagfold.api.Plugin;

/** The service that finds the characteristic roots of an equilibrium. Chosen by the key {@code stability}. */
public interface Stability extends Plugin {
    /**
     * The rightmost roots: every unstable one, a few stable ones, and at least six if there are so many. What cannot be
     * computed or verified is said in {@link Spectrum#doubt}, not thrown.
     */
    Spectrum roots(Request request);

    /**
     * What to compute.
     *
     * @param nearby the roots of a slightly different equation, which may serve as guesses
     */
    record Request(LinearDde equation, Optional<Spectrum> nearby, Context context) {}
}
