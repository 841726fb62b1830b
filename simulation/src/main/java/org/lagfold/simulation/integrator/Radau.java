package org.lagfold.simulation.integrator;

import org.lagfold.api.simulation.Integrator;

/**
 * Radau IIA collocation with four stages: L-stable, of order 7, with dense output of degree 4.
 *
 * <p>Newton's method solves for all stages at once, with the terms whose delay is shorter than the step in its matrix.
 * The error estimate is the defect between the collocation points, passed through {@code (M / (gamma h) - J)^-1}. It
 * thus measures the dense output, also of stiff and algebraic components, whose end values are far more accurate.
 */
public final class Radau implements Integrator {
    @Override
    public String id() {
        return "radau";
    }

    @Override
    public String description() {
        return "Radau IIA of order 7, for stiff, neutral and algebraic equations.";
    }

    @Override
    public Stepper open(Request request) {
        return new ImplicitStepper(request.equations());
    }
}
