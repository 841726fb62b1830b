package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.lagfold.api.ComputationException;
import org.lagfold.api.simulation.Dynamics;
import org.lagfold.api.simulation.Integrator;

/** Checks the orders and the error estimate of an {@link Integrator}, at fixed step sizes on known solutions. */
public abstract class IntegratorContract extends PluginContract<Integrator> {
    /** Takes the provider to check. */
    protected IntegratorContract(Integrator provider) {
        super(Integrator.class, provider);
    }

    /** The order at the ends of the steps; by default the degree of the dense output. */
    protected double order() {
        return degree();
    }

    private Integrator.Stepper open(Dynamics equations) {
        return provider.open(new Integrator.Request(equations, context()));
    }

    private int degree() {
        return open(witch(false)).degree();
    }

    /** The equation {@code x' = -2 t x^2}. */
    private static Stepping witch(boolean algebraic) {
        return new Stepping((t, x, delayed) -> -2 * t * x * x, t -> 1 / (1 + t * t), 0, algebraic);
    }

    /** The step is halved until the error nears rounding, since the order shows only in short steps. */
    private void assertOrder(double order, Stepping equations, double fraction) {
        double coarse = equations.error(this::open, 16, fraction);
        double fine = equations.error(this::open, 32, fraction);
        for (int steps = 64; steps <= 512 && fine > 1e-12 * Math.pow(2, order); steps *= 2) {
            coarse = fine;
            fine = equations.error(this::open, steps, fraction);
        }
        double observed = Math.log(coarse / fine) / Math.log(2);
        assertTrue(
                fine < 1e-14 || observed > order - 0.3,
                "the order at " + fraction + " of a step is " + observed + ", and not " + order);
    }

    @Test
    void convergesWithItsOrderAtAndBetweenTheSteps() {
        assertOrder(order(), witch(false), 1);
        assertOrder(Math.min(order(), degree() + 1), witch(false), 0.4);
    }

    @Test
    void estimatesItsErrorHonestly() {
        Stepping equations = witch(false);
        for (double h : new double[] {0.1, 0.05, 0.025}) {
            double error = 0;
            double estimate = 0;
            for (double t : new double[] {0.25, 0.5, 1, 1.5}) {
                estimate += equations
                        .attempt(open(equations), t, h, 1 / (1 + t * t))
                        .estimate();
                error += Math.max(equations.error(0.4), equations.error(1));
            }
            String both = "steps of " + h + " have the error " + error + ", and the estimate " + estimate;
            assertTrue(error < 10 * estimate + 1e-14, both);
            assertTrue(estimate < 1e4 * error + 1e-14, both);
        }
    }

    @Test
    void iteratesWhereADelayIsShorterThanTheStep() {
        double lag = 1e-3;
        Stepping delayed = new Stepping((t, x, past) -> -Math.exp(-lag) * past, t -> Math.exp(-t), lag, false);
        Stepping plain = new Stepping((t, x, past) -> -x, t -> Math.exp(-t), 0, false);
        assertEquals(
                0,
                delayed.error(this::open, 64, 0.4),
                100 * plain.error(this::open, 64, 0.4) + 1e-12,
                "the error with a short delay");
    }

    @Test
    void solvesOrRefusesAnAlgebraicEquation() {
        try {
            open(witch(true));
        } catch (ComputationException refusal) {
            return;
        }
        assertEquals(
                0,
                witch(true).error(this::open, 64, 1),
                10 * witch(false).error(this::open, 64, 1) + 1e-12,
                "the error with a mass matrix");
    }

    @Test
    void forgetsARejectedAttemptAndAnOldState() {
        Stepping equations = witch(false);
        double fresh = equations.attempt(open(equations), 1, 0.05, 0.5).piece().value(0, 1);
        Integrator.Stepper stepper = open(equations);
        equations.attempt(stepper, 1, 0.2, 0.5);
        assertEquals(fresh, equations.attempt(stepper, 1, 0.05, 0.5).piece().value(0, 1), 1e-12, "after a rejection");
        stepper.accept();
        stepper.restart();
        assertEquals(fresh, equations.attempt(stepper, 1, 0.05, 0.5).piece().value(0, 1), 1e-12, "after a restart");
    }

    @Test
    void failsAStepOnWhichTheEquationsAreUndefined() {
        Stepping equations = new Stepping((t, x, past) -> Math.sqrt(1 - t), t -> 0, 0, false);
        assertFalse(
                Double.isFinite(equations.attempt(open(equations), 0.9, 0.5, 0).estimate()));
    }
}
