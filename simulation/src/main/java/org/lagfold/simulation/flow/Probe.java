package org.lagfold.simulation.flow;

import org.lagfold.api.model.Arguments;
import org.lagfold.api.model.Observable;

/** Evaluates an expression along a flow. */
public final class Probe {
    private final Observable expression;
    private final Flow flow;
    private final Arguments layout;
    private final double[] arguments;

    public Probe(Observable expression, Flow flow) {
        this.expression = expression;
        this.flow = flow;
        layout = expression.arguments();
        arguments = new double[layout.length()];
        System.arraycopy(flow.problem().parameters().toArray(), 0, arguments, layout.states(), layout.parameters());
        // The flow learns here how much of its past the expression needs.
        at(flow.time());
    }

    /** The value at a time in the last step; NaN if it would need the future. */
    public double at(double t) {
        arguments[layout.time()] = t;
        for (int j = 0; j <= layout.delays(); j++) {
            double delay = j == 0 ? 0 : expression.delay(j, arguments);
            if (!(delay >= 0)) {
                return Double.NaN;
            }
            flow.remember(2 * delay);
            flow.state(t - delay, arguments, layout.state(j, 0));
        }
        return expression.value(arguments);
    }
}
