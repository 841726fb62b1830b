package org.lagfold.systems.connections;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.systems.History;
import org.lagfold.systems.RightHandSide;

/**
 * The populations that nearly die out along a connection, and recover. How low they fall decides when they come back,
 * so there they are solved for, and resolved, relative to their own values.
 */
final class Troughs {
    /** A trough is deeper than this share of the population at either end of the path. */
    private static final double LOW = 1e-3;

    /** The error allowed in a population's logarithm, in tolerances. */
    private static final double SLACK = 30;

    private final Path path;
    private final int[] populations;

    /** Takes a right-hand side that has been given parameter values. */
    Troughs(Path path, RightHandSide f) {
        this.path = path;
        populations = IntStream.range(0, path.n())
                .filter(c -> least(c) > 1e-200 * rim(c) && least(c) < rim(c) && staysZero(f, c))
                .toArray();
    }

    private double least(int c) {
        return IntStream.range(0, path.mesh().nodes())
                .mapToDouble(node -> path.values()[node * path.n() + c])
                .min()
                .orElseThrow();
    }

    /** The value at which a trough begins. */
    private double rim(int c) {
        return LOW * Math.min(path.state(0)[c], path.state(path.mesh().nodes() - 1)[c]);
    }

    private boolean staysZero(RightHandSide f, int c) {
        double[] state = path.state(0);
        state[c] = 0;
        f.evaluate(History.constant(state));
        return f.isAtRest(c);
    }

    /** Scales of unknowns that begin with the nodal values, lowered in the troughs. */
    double[] lowered(double[] scales) {
        double[] lowered = scales.clone();
        for (int c : populations) {
            double rim = rim(c);
            for (int i = c; i < path.values().length; i += path.n()) {
                // Deep down the scale is below the value, which may fall by orders of magnitude in one step.
                lowered[i] *= Math.pow(Math.min(1, path.values()[i] / rim), 1.2);
            }
        }
        return lowered;
    }

    /** What a mesh must resolve at a node: the variables, and the populations' logarithms. */
    DoubleStream watched(double[] values, int node) {
        int first = node * path.n();
        return DoubleStream.concat(
                Arrays.stream(values, first, first + path.n()),
                IntStream.of(populations).mapToDouble(c -> Math.log(Math.abs(values[first + c]) + Double.MIN_NORMAL)));
    }

    /** The errors allowed in what is {@link #watched}, given those of the variables. */
    DoubleStream tolerances(double[] ofVariables, double relative) {
        return DoubleStream.concat(
                DoubleStream.of(ofVariables), IntStream.of(populations).mapToDouble(c -> SLACK * relative));
    }
}
