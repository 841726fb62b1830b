package org.lagfold.api.model;

/** The layout of a model's arguments: the state now (slot 0) and at each delay, then the parameters, then the time. */
public record Arguments(int variables, int delays, int parameters) {
    /** The position of a variable's value at {@code t - tau_slot}. */
    public int state(int slot, int variable) {
        return slot * variables + variable;
    }

    /** How many positions hold states; they come first. */
    public int states() {
        return (delays + 1) * variables;
    }

    /** The position of the k-th of the model's parameters. */
    public int parameter(int k) {
        return states() + k;
    }

    public int time() {
        return states() + parameters;
    }

    public int length() {
        return time() + 1;
    }
}
