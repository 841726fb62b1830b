package org.lagfold.api.result;

import java.util.Locale;
import org.lagfold.api.NamedValues;

/**
 * A solution that leaves one equilibrium and tends to another, or to the same. The profile is the stretch between
 * their neighbourhoods, and the extrema are those of the whole solution.
 *
 * @param saddle the equilibrium that it leaves
 * @param target the one that it tends to
 * @param duration the time that the profile covers
 */
public record Connection(
        NamedValues parameters,
        NamedValues saddle,
        NamedValues target,
        double duration,
        Profile profile,
        NamedValues max,
        NamedValues min)
        implements Solution {
    /** The group of fields that describe the equilibrium that is left. */
    public static final String SADDLE = "saddle";

    /** The group of fields that describe the equilibrium that is reached, if that is another. */
    public static final String TARGET = "target";

    /** Within those groups, the saddle quantity: the sum of the real parts of the leading stable and unstable roots. */
    public static final String QUANTITY = "quantity";

    /** The type of the point at which a homoclinic orbit's saddle quantity is zero. */
    public static final String NEUTRAL_SADDLE = "neutral-saddle";

    /** Whether the two ends are one equilibrium. */
    public enum Kind {
        HOMOCLINIC,
        HETEROCLINIC;

        /** The name in results, in the field {@link Types#KIND}. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Override
    public Connection at(NamedValues other) {
        return new Connection(other, saddle, target, duration, profile, max, min);
    }

    public Kind kind() {
        return saddle.equals(target) ? Kind.HOMOCLINIC : Kind.HETEROCLINIC;
    }
}
