package org.lagfold.api.continuation;

import java.util.Optional;
import org.lagfold.api.Context;
import org.lagfold.api.Plugin;

/** The service that solves a square nonlinear system from a guess. Chosen by the key {@code corrector}. */
public interface Corrector extends Plugin {
    /** A solver for a sequence of similar systems on one thread; it may keep orderings and storage between them. */
    Solver open(Context context);

    /** The tolerance to ask for on a problem: well below the error of its mesh, and not below rounding. */
    static double toleranceFor(ZeroProblem problem) {
        return Math.max(Math.max(1e-14, problem.noise()), Math.min(1e-10, problem.accuracy() / 300));
    }

    /** Solves one system after another. */
    @FunctionalInterface
    interface Solver {
        /** The solution, or nothing if the iteration does not converge. */
        Optional<Correction> solve(Request request);
    }

    /** How far from the solution a guess may be. */
    enum Guess {
        /** A predictor: give up early, since a shorter step is cheaper than a long search. */
        CLOSE,
        /** A user's guess: try hard. */
        ROUGH
    }

    /**
     * What to solve.
     *
     * @param start where the iteration starts; not to be changed
     * @param tolerance the error sought in each unknown, relative to its scale or its value, whichever is larger;
     *     rounding may leave a little more
     */
    record Request(Equations equations, double[] start, Guess guess, double tolerance) {}

    /**
     * A converged iteration.
     *
     * @param error an estimate of the largest error that is left in an unknown, measured like the tolerance
     */
    record Correction(double[] y, double error) {}
}
