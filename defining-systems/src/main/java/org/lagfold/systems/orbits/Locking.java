package org.lagfold.systems.orbits;

import java.util.Optional;
import org.lagfold.api.ComputationException;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.model.Forcing;
import org.lagfold.systems.Scaling;

/**
 * The tie between a forced orbit and its forcing: its period is a multiple of the forcing's, and its position 0 is a
 * time of 0. This equation for the period takes the place of the phase condition.
 */
public record Locking(Forcing forcing, int multiple) {
    /** That of the multiple nearest to a period, if the model is forced. */
    public static Optional<Locking> of(DefiningSystem.Request request, double period) {
        return request.forcing().map(forcing -> {
            double own = forcing.period().applyAsDouble(request.parameters());
            if (!(own > 0 && period / own < 1e5)) {
                throw new ComputationException(
                        ComputationException.Reason.BAD_START,
                        "the forcing period is " + own + ", which does not suit an orbit of period " + period
                                + ". Check 'forcing-period'");
            }
            return new Locking(forcing, (int) Math.max(1, Math.round(period / own)));
        });
    }

    public double period(NamedValues parameters) {
        return multiple * forcing.period().applyAsDouble(parameters);
    }

    /** The derivative of the period in a free parameter, by a central difference; it only steers the corrector. The
     * width of the range must be the scale. */
    public double slope(NamedValues parameters, FreeParameter free) {
        double value = parameters.get(free.name());
        double step = 1e-6
                * (Math.abs(value) < Scaling.AT_ZERO * free.range().width()
                        ? free.range().width()
                        : Math.abs(value));
        return (period(parameters.with(free.name(), value + step)) - period(parameters.with(free.name(), value - step)))
                / (2 * step);
    }
}
