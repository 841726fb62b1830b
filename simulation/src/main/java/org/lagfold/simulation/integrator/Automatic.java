package org.lagfold.simulation.integrator;

import org.lagfold.api.simulation.Dynamics;
import org.lagfold.api.simulation.Integrator;
import org.lagfold.api.simulation.Piece;

/**
 * Takes explicit steps until stability rather than accuracy limits them, and then implicit ones. Now and then it tries
 * an explicit step of the same length, and goes back if that nearly succeeds.
 */
public final class Automatic implements Integrator {
    private static final int STRAIN_LIMIT = 40;
    private static final int STEPS_BETWEEN_TRIALS = 50;

    /** The error of an explicit step that would pass at half its length. */
    private static final double NEARLY = 32;

    @Override
    public String id() {
        return "automatic";
    }

    @Override
    public String description() {
        return "Switches between dormand-prince and radau as stiffness comes and goes.";
    }

    @Override
    public Stepper open(Request request) {
        Dynamics equations = request.equations();
        return ExplicitStepper.suits(equations) ? new Switching(equations) : new ImplicitStepper(equations);
    }

    private static final class Switching implements Stepper {
        private final ExplicitStepper explicit;
        private final ImplicitStepper implicit;
        private final Piece trial;
        private boolean stiff;
        private int strain;
        private int implicitSteps;

        Switching(Dynamics equations) {
            explicit = new ExplicitStepper(equations);
            implicit = new ImplicitStepper(equations);
            trial = new Piece(equations.dimension(), degree());
        }

        @Override
        public int degree() {
            return explicit.degree();
        }

        @Override
        public double attempt(Piece piece) {
            stiff |= strain >= STRAIN_LIMIT;
            if (!stiff) {
                double error = explicit.attempt(piece);
                strain = explicit.strained() ? strain + 2 : Math.max(0, strain - 1);
                return error;
            }
            strain = 0;
            if (++implicitSteps % STEPS_BETWEEN_TRIALS == 0) {
                trial.assign(piece, piece.start(), piece.length());
                explicit.restart();
                double error = explicit.attempt(piece);
                if (error < NEARLY && !explicit.strained()) {
                    stiff = false;
                    return error;
                }
                piece.assign(trial, trial.start(), trial.length());
            }
            return implicit.attempt(piece);
        }

        @Override
        public void accept() {
            explicit.accept();
        }

        @Override
        public void restart() {
            explicit.restart();
        }
    }
}
