package org.lagfold.systems.orbits;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lagfold.api.NamedValues;
import org.lagfold.systems.History;
import org.lagfold.systems.RightHandSide;

/** The forcing at some parameter values, as the equations show it while the state is held. Positions are shares of its period. */
record ForcingProbe(RightHandSide f, NamedValues parameters, double period, double[] state, double[] scales) {
    /** A mixture of the right-hand sides and the delays. The state is moved, since a coefficient may multiply a zero. */
    double signal(double s) {
        double[] moved = new double[state.length];
        Arrays.setAll(moved, v -> state[v] + Math.copySign(0.1 * (2 + Math.sin(v + 1)) * scales[v], state[v]));
        evaluate(moved, s);
        double sum = 0;
        for (int i = 0; i < state.length; i++) {
            sum += Math.sqrt(i + 2) * rate(i);
        }
        for (int j = 1; j <= f.layout().delays(); j++) {
            sum += Math.sqrt(j + 0.5) * f.delay(j) / period;
        }
        return sum;
    }

    /** Whether the state solves the equations there. */
    boolean restsAt(double s) {
        evaluate(state, s);
        return IntStream.range(0, state.length).allMatch(i -> Math.abs(rate(i)) < 1e-6);
    }

    /** NaN for a delay that is not constant. */
    double lag(int slot) {
        evaluate(state, 0);
        return f.isConstantDelay(slot) ? f.delay(slot) / period : Double.NaN;
    }

    private double rate(int row) {
        return f.value(row) * period / scales[row];
    }

    private void evaluate(double[] at, double s) {
        f.setParameters(parameters.toArray());
        f.setTime(s * period);
        f.evaluate(History.constant(at));
    }
}
