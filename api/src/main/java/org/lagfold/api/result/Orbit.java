package org.lagfold.api.result;

import org.lagfold.api.NamedValues;

/** A periodic solution. The extrema and the mean are those of the interpolant, not of the nodal values. */
public record Orbit(
        NamedValues parameters, double period, Profile profile, NamedValues max, NamedValues min, NamedValues mean)
        implements Solution {
    @Override
    public Orbit at(NamedValues other) {
        return new Orbit(other, period, profile, max, min, mean);
    }
}
