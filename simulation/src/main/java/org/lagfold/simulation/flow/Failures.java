package org.lagfold.simulation.flow;

import org.lagfold.api.ComputationException;
import org.lagfold.api.ComputationException.Reason;
import org.lagfold.api.report.Digits;

/** The reasons for which an integration stops, each with its time. */
final class Failures {
    private Failures() {}

    static ComputationException negativeDelay(double t, String delay, double value, boolean atStart) {
        return at(
                t,
                Reason.NEGATIVE_DELAY,
                atStart
                        ? "the delay of " + delay + " is negative, " + Digits.significant(value, 6)
                                + ". A forward-backward equation needs its own future and cannot be simulated;"
                                + " its equilibria and periodic orbits can still be continued."
                        : "the delay of " + delay + " turns negative, so the equations would need the future."
                                + " Try other parameters or another history, or bound the delay with max(0, ...).");
    }

    static ComputationException forgotten(double t, double delay) {
        return at(
                t,
                Reason.NO_CONVERGENCE,
                "a delay has suddenly grown to " + Digits.significant(delay, 6)
                        + ", beyond the past that was kept. Set 'memory' to the longest delay that can occur.");
    }

    static ComputationException chatter(double t) {
        return at(
                t,
                Reason.NO_CONVERGENCE,
                "the equations switch back and forth without time passing, as when the solution slides along a jump."
                        + " Replace the jump by a steep function, such as tanh(1000*x) for sign(x).");
    }

    static ComputationException inconsistent(double t) {
        return at(
                t,
                Reason.NO_CONVERGENCE,
                "the algebraic equations cannot be solved for their unknowns. Start these nearer to a solution;"
                        + " if an equation does not determine its unknown, differentiate it.");
    }

    static ComputationException undefined(double t, String why) {
        return at(t, Reason.UNDEFINED, why + ". Check the history, and the range in which the equations hold.");
    }

    static ComputationException blowUp(double t, String variable, double value) {
        return at(
                t,
                Reason.BLOW_UP,
                "the solution blows up: " + variable + " has reached " + Digits.significant(value, 3)
                        + ". Check the signs in the equations, or try a smaller history.");
    }

    static ComputationException stalled(double t) {
        return at(
                t,
                Reason.NO_CONVERGENCE,
                "the time step has shrunk to rounding error. The equations may be singular here, or an algebraic one"
                        + " may lose its solution; if neither, try a larger tolerance.");
    }

    private static ComputationException at(double t, Reason reason, String what) {
        return new ComputationException(reason, "at t = " + Digits.significant(t, 8) + " " + what);
    }
}
