package org.lagfold.simulation.flow;

import java.util.stream.IntStream;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.simulation.Dynamics;
import org.lagfold.api.simulation.Piece;
import org.lagfold.numerics.Vectors;
import org.lagfold.simulation.integrator.LinearSystem;

/**
 * The algebraic equations, which make their unknowns jump at the start and at breakpoints while {@code M x} does not.
 */
final class Constraints {
    private static final int MOST_ITERATIONS = 60;

    /**
     * For the value and two derivatives, the jump over a step, in tolerances, below which a breakpoint has died out.
     */
    private static final double[] NEGLIGIBLE = {0.3, 30, 300};

    private final Equations equations;
    private final Accuracy accuracy;
    private final Piece trial;
    private final MatrixEntry[] mass;
    private final boolean[] differential;
    private final boolean exist;
    private final LinearSystem system;
    private final Dynamics.Couplings couplings = this::couple;
    private final double[] correction;
    private final double[] residual;
    private final Piece left;

    Constraints(Equations equations, Accuracy accuracy) {
        this.equations = equations;
        this.accuracy = accuracy;
        trial = equations.inputs().trial;
        mass = equations.mass().toArray(MatrixEntry[]::new);
        int dimension = equations.dimension();
        differential = new boolean[dimension];
        equations.mass().forEach(entry -> differential[entry.row()] = true);
        exist = IntStream.range(0, dimension).anyMatch(i -> !differential[i]);
        system = new LinearSystem(exist ? dimension : 0);
        correction = new double[dimension];
        residual = new double[dimension];
        left = new Piece(dimension, trial.degree());
    }

    boolean exist() {
        return exist;
    }

    /** Makes a piece the constant x. */
    static void hold(Piece piece, double[] x) {
        for (int i = 0; i < x.length; i++) {
            for (int k = 0; k <= piece.degree(); k++) {
                piece.set(i, k, k == 0 ? x[i] : 0);
            }
        }
    }

    /** Overwrites x with a consistent state, by Newton's method, and returns whether it found one. */
    boolean satisfy(double t, double[] x) {
        if (!exist) {
            return true;
        }
        evaluate(t, x);
        double before = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            system.clear();
            for (MatrixEntry entry : mass) {
                system.add(entry.row(), entry.column(), entry.value());
            }
            equations.differentiate(t, x, couplings);
            if (!system.factor(equations.scales())) {
                return false;
            }
            System.arraycopy(residual, 0, correction, 0, x.length);
            system.solve(correction);
            Vectors.add(x, 1, correction);
            double size = accuracy.size(correction, x);
            if (size <= 1e-2 || (size <= 1 && size >= before)) {
                return true;
            }
            before = size;
            damp(t, x);
        }
        return false;
    }

    /** Takes back part of the correction until the next one, by the same matrix, would be no larger. */
    private void damp(double t, double[] x) {
        double full = Vectors.scaledMax(correction, equations.scales());
        for (double part = 1; part > 1e-6; part /= 2) {
            evaluate(t, x);
            system.solve(residual);
            if (Vectors.scaledMax(residual, equations.scales()) <= full) {
                break;
            }
            Vectors.add(x, -part / 2, correction);
        }
        evaluate(t, x);
    }

    private void evaluate(double t, double[] x) {
        hold(trial, x);
        equations.evaluate(t, x, residual);
        for (int i = 0; i < x.length; i++) {
            residual[i] = differential[i] ? 0 : residual[i];
        }
    }

    @SuppressWarnings("UnusedVariable") // A delay within the step reads the same constant as the present does.
    private void couple(double lag, int row, int column, double value) {
        if (!differential[row]) {
            system.add(row, column, -value);
        }
    }

    /**
     * Whether two pieces meet smoothly enough. An algebraic equation passes a breakpoint on without smoothing it, so
     * only its size can end the chain.
     */
    boolean joinSmoothly(Piece before, Piece after) {
        double length = Math.min(before.length(), after.length());
        left.assign(before, after.start(), length);
        for (int i = 0; i < correction.length; i++) {
            double power = 1;
            for (int k = 0; k < NEGLIGIBLE.length && k <= left.degree(); k++) {
                double jump = Math.abs(left.coefficient(i, k) - power * after.coefficient(i, k));
                if (jump > NEGLIGIBLE[k] * accuracy.allowed(i, after.value(i, 1))) {
                    return false;
                }
                power *= length / after.length();
            }
        }
        return true;
    }
}
