package org.lagfold.simulation.flow;

import java.util.List;
import java.util.Optional;
import org.lagfold.api.ComputationException;
import org.lagfold.api.ComputationException.Reason;
import org.lagfold.api.report.Digits;
import org.lagfold.numerics.Vectors;

/** The reasons for which an integration stops, each with its time. */
final class Failures {
    private static final double OVERFLOW = 1e290;

    private Failures() {}

    /** The one of the first n components that is about to overflow, or -1. */
    static int overflowing(double[] x, int n) {
        for (int i = 0; i < n; i++) {
            if (Math.abs(x[i]) > OVERFLOW) {
                return i;
            }
        }
        return -1;
    }

    /** Why the steps have come to a halt at a state. */
    static ComputationException ofHalt(Problem problem, Equations equations, Accuracy accuracy, double t, double[] x) {
        List<String> names = problem.model().variables();
        double[] f = new double[x.length];
        equations.evaluate(t, x, f);
        double[] origin = problem.history().initial();
        double elapsed = t - problem.history().start();
        for (int i = 0; i < names.size(); i++) {
            boolean atPeak = Math.abs(x[i]) >= accuracy.unit(i) && Math.abs(x[i]) > 10 * Math.abs(origin[i]);
            if (Math.abs(x[i]) > OVERFLOW || (atPeak && f[i] / x[i] * elapsed > 1e9)) {
                return blowUp(t, names.get(i), x[i]);
            }
        }
        for (double ahead = Math.ulp(t); ahead <= 1e-6 * problem.span(); ahead *= 4) {
            Optional<String> why = equations.whyUndefined(t + ahead, Vectors.finite(f) ? Vectors.plus(x, ahead, f) : x);
            if (why.isPresent()) {
                return undefined(t, why.get());
            }
        }
        return stalled(t);
    }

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

    private static ComputationException blowUp(double t, String variable, double value) {
        return at(
                t,
                Reason.BLOW_UP,
                "the solution blows up: " + variable + " has reached " + Digits.significant(value, 3)
                        + ". Check the signs in the equations, or try a smaller history.");
    }

    private static ComputationException stalled(double t) {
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
