package org.lagfold.model.graph;

/** One piece of a {@link Program}. */
interface Kernel {
    /** Writes some outputs. Values pass from earlier pieces to later ones in {@code carried}. */
    void run(double[] inputs, double[] outputs, double[] carried);
}
