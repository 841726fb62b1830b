package org.lagfold.api.model;

/** An expression in a model's variables, with delays of its own. It reads its arguments as a {@link Model} does. */
public interface Observable {
    /** The expression as the user wrote it. */
    String name();

    Arguments arguments();

    /** The delay {@code tau_j}, for j from 1. */
    double delay(int j, double[] arguments);

    double value(double[] arguments);
}
