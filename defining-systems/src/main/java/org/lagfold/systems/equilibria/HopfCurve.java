package org.lagfold.systems.equilibria;

import java.util.Comparator;
import java.util.Set;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.LinearDde;

/** Curves of Hopf points. From a Hopf-Hopf point it takes the curve that the point was not found on. */
public final class HopfCurve extends BifurcationCurve {
    @Override
    public String id() {
        return Types.HOPF;
    }

    @Override
    public String description() {
        return "Hopf points in two parameters.";
    }

    @Override
    public Set<String> startsFrom() {
        return Set.of(
                Types.HOPF,
                Types.GENERALIZED_HOPF,
                Types.BOGDANOV_TAKENS,
                Types.ZERO_HOPF,
                Types.HOPF_HOPF,
                Event.START,
                Event.END,
                Event.MARK);
    }

    @Override
    public Set<String> detects() {
        return Set.of(Types.GENERALIZED_HOPF, Types.BOGDANOV_TAKENS, Types.ZERO_HOPF, Types.HOPF_HOPF);
    }

    @Override
    Condition condition(Origin.Found found, EquilibriumProblem base, LinearDde linear) {
        Event event = found.event();
        double old = found.point().fields().getOrDefault(Types.FREQUENCY, 0.0);
        double frequency = event.type().equals(Types.BOGDANOV_TAKENS)
                ? 0
                : event.numbers(Types.FREQUENCIES).stream()
                        .max(Comparator.comparingDouble(w -> Math.abs(w - old)))
                        .orElseGet(() -> event.number(Types.FREQUENCY).orElseThrow(this::notOnCurve));
        return HopfCondition.at(withRoot(base, linear, frequency), frequency, base.stateScales());
    }
}
