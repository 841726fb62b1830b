package org.lagfold.simulation.integrator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.simulation.Dynamics;
import org.lagfold.api.simulation.Integrator;
import org.lagfold.api.simulation.Piece;

/** The orders of the steppers at fixed step sizes, on {@code x' = -2 t x^2} with the solution {@code 1/(1 + t^2)}. */
class OrderTest {
    private static final class Witch implements Dynamics {
        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public List<MatrixEntry> mass() {
            return List.of(new MatrixEntry(0, 0, 1));
        }

        @Override
        public boolean evaluate(double t, double[] x, double[] f) {
            f[0] = -2 * t * x[0] * x[0];
            return false;
        }

        @Override
        public void differentiate(double t, double[] x, Couplings couplings) {
            couplings.add(0, 0, 0, -4 * t * x[0]);
        }

        @Override
        public double size(double[] error, double[] x) {
            return Math.abs(error[0]) / 1e-13;
        }

        @Override
        public double[] scales() {
            return new double[] {1};
        }
    }

    /** The largest error at a fraction of each step. */
    private static double error(Integrator method, int steps, double fraction) {
        Integrator.Stepper stepper = method.open(new Integrator.Request(new Witch(), null));
        double h = 2.0 / steps;
        double x = 1;
        double error = 0;
        for (int k = 0; k < steps; k++) {
            Piece piece = new Piece(1, stepper.degree());
            piece.place(k * h, h);
            piece.set(0, 0, x);
            assertTrue(Double.isFinite(stepper.attempt(piece)));
            stepper.accept();
            x = piece.value(0, 1);
            error = Math.max(error, Math.abs(piece.value(0, fraction) - 1 / (1 + Math.pow((k + fraction) * h, 2))));
        }
        return error;
    }

    private static double order(Integrator method, int steps, double fraction) {
        return Math.log(error(method, steps, fraction) / error(method, 2 * steps, fraction)) / Math.log(2);
    }

    @Test
    void theExplicitPairHasOrderFive() {
        assertEquals(5, order(new DormandPrince(), 100, 1), 0.3);
        assertEquals(5, order(new DormandPrince(), 100, 0.4), 0.3);
    }

    @Test
    void radauHasOrderSevenAndFiveBetweenTheSteps() {
        assertEquals(7, order(new Radau(), 16, 1), 0.3);
        assertEquals(5, order(new Radau(), 32, 0.6), 0.3);
    }
}
