package org.lagfold.systems.orbits;

import java.util.stream.IntStream;
import org.lagfold.api.NamedValues;
import org.lagfold.systems.History;
import org.lagfold.systems.RightHandSide;

/** The forcing at some parameter values, as the equations show it while the state is held. Positions are shares of its period. */
record ForcingProbe(RightHandSide f, NamedValues parameters, double period, double[] state, double[] scales) {
    /**
     * A mixture of the right-hand sides and the delays. Each variable is moved, and differently at each delay, since a
     * coefficient may multiply a zero or a difference such as {@code x - x(t-tau)}.
     */
    double signal(double s) {
        evaluate(s, (slot, delay, variables, offset, values, rates) -> {
            for (int v : variables) {
                values[offset + v] =
                        state[v] + Math.copySign(0.1 * (2 + Math.sin(offset + v + 4)) * scales[v], state[v]);
            }
        });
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
        evaluate(s, History.constant(state));
        return IntStream.range(0, state.length).allMatch(i -> Math.abs(rate(i)) < 1e-6);
    }

    /** NaN for a delay that is not constant. */
    double lag(int slot) {
        evaluate(0, History.constant(state));
        return f.isConstantDelay(slot) ? f.delay(slot) / period : Double.NaN;
    }

    private double rate(int row) {
        return f.value(row) * period / scales[row];
    }

    private void evaluate(double s, History history) {
        f.setParameters(parameters.toArray());
        f.setTime(s * period);
        f.evaluate(history);
    }
}
