package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.simulation.Dynamics;
import org.lagfold.api.simulation.Integrator;
import org.lagfold.api.simulation.Piece;

/**
 * Steps along {@code m x' = f(t, x, x(t - lag))}, whose exact solution also stands in for the past. A further component
 * may copy x through an algebraic equation.
 */
final class Stepping implements Dynamics {
    /** What the tolerance allows; so small that an implicit method solves its stages to rounding error. */
    static final double ALLOWED = 1e-13;

    /** A right-hand side. */
    @FunctionalInterface
    interface Rate {
        double at(double t, double x, double delayed);
    }

    private final Rate rate;
    private final DoubleUnaryOperator exact;
    private final double lag;
    private final int dimension;
    private Piece piece = new Piece(1, 0);

    Stepping(Rate rate, DoubleUnaryOperator exact, double lag, boolean algebraic) {
        this.rate = rate;
        this.exact = exact;
        this.lag = lag;
        dimension = algebraic ? 2 : 1;
    }

    /** An attempt's dense output, and its estimate of the absolute error. */
    record Attempt(Piece piece, double estimate) {}

    Attempt attempt(Integrator.Stepper stepper, double t, double h, double x) {
        piece = new Piece(dimension, stepper.degree());
        piece.place(t, h);
        for (int i = 0; i < dimension; i++) {
            piece.set(i, 0, x);
            piece.set(i, 1, lag > 0 ? h * Nodal.derivative(exact, t) : 0);
        }
        return new Attempt(piece, ALLOWED * stepper.attempt(piece));
    }

    /** The largest error of the last attempt at a fraction of its step. */
    double error(double fraction) {
        return Algebra.largest(
                dimension,
                i -> piece.value(i, fraction) - exact.applyAsDouble(piece.start() + fraction * piece.length()));
    }

    /** The largest error at a fraction of each of so many steps from 0 to 2. */
    double error(Function<Dynamics, Integrator.Stepper> method, int steps, double fraction) {
        Integrator.Stepper stepper = method.apply(this);
        double x = exact.applyAsDouble(0);
        double error = 0;
        for (int k = 0; k < steps; k++) {
            assertTrue(
                    Double.isFinite(
                            attempt(stepper, 2.0 * k / steps, 2.0 / steps, x).estimate()),
                    "a step fails");
            stepper.accept();
            x = piece.value(0, 1);
            error = Math.max(error, error(fraction));
        }
        return error;
    }

    private boolean overlaps(double t) {
        return lag > 0 && t - lag > piece.start();
    }

    private double delayed(double t) {
        return overlaps(t) ? piece.value(0, piece.fraction(t - lag)) : exact.applyAsDouble(t - lag);
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public List<MatrixEntry> mass() {
        return List.of(new MatrixEntry(0, 0, dimension));
    }

    @Override
    public boolean evaluate(double t, double[] x, double[] f) {
        f[0] = dimension * rate.at(t, x[dimension - 1], delayed(t));
        if (dimension == 2) {
            f[1] = x[0] - x[1];
        }
        return overlaps(t);
    }

    @Override
    public void differentiate(double t, double[] x, Couplings couplings) {
        double now = x[dimension - 1];
        couplings.add(0, 0, dimension - 1, dimension * Nodal.derivative(u -> rate.at(t, u, delayed(t)), now));
        if (overlaps(t)) {
            couplings.add(lag, 0, 0, dimension * Nodal.derivative(u -> rate.at(t, now, u), delayed(t)));
        }
        if (dimension == 2) {
            couplings.add(0, 1, 0, 1);
            couplings.add(0, 1, 1, -1);
        }
    }

    @Override
    public double size(double[] error, double[] x) {
        return Algebra.largest(dimension, i -> error[i]) / ALLOWED;
    }

    @Override
    public double[] scales() {
        return Algebra.vector(dimension, i -> 1);
    }
}
