package org.lagfold.simulation.integrator;

import org.lagfold.api.ComputationException;
import org.lagfold.api.simulation.Dynamics;
import org.lagfold.api.simulation.Integrator;

/**
 * The explicit Runge-Kutta pair 5(4) of Dormand and Prince, with its dense output of degree 4. A step costs six
 * evaluations. Where a delay is shorter than the step, the step is repeated on its own dense output until that settles.
 */
public final class DormandPrince implements Integrator {
    @Override
    public String id() {
        return "dormand-prince";
    }

    @Override
    public String description() {
        return "An explicit Runge-Kutta pair of order 5, for equations that are not stiff.";
    }

    @Override
    public Stepper open(Request request) {
        Dynamics equations = request.equations();
        if (!ExplicitStepper.suits(equations)) {
            throw new ComputationException(
                    ComputationException.Reason.BAD_START,
                    "an explicit integrator cannot solve neutral or algebraic equations, or those with a mass matrix."
                            + " Use integrator = \"radau\", or leave the choice to lagfold.");
        }
        return new ExplicitStepper(equations);
    }
}
