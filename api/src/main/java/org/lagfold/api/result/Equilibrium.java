package org.lagfold.api.result;

import org.lagfold.api.NamedValues;

/** A constant solution. */
public record Equilibrium(NamedValues parameters, NamedValues state) implements Solution {
    @Override
    public Equilibrium at(NamedValues other) {
        return new Equilibrium(other, state);
    }
}
