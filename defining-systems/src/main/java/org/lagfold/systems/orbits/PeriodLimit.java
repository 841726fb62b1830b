package org.lagfold.systems.orbits;

import java.util.Objects;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Option;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Types;

/** The period at which a branch of orbits ends. */
public final class PeriodLimit {
    public static final Option<Double> MAX_PERIOD =
            Option.positive("max-period", "The period at which a branch ends; 50 times its first unless given.");

    private static final double DEFAULT_GROWTH = 50;

    private PeriodLimit() {}

    /** The bound for a branch that starts at y. */
    public static Seed.Bound of(DefiningSystem.Request request, ZeroProblem problem, double[] y) {
        double first = y[Objects.requireNonNull(problem.named().get(Types.PERIOD))];
        double longest = request.context().setting(MAX_PERIOD).orElse(DEFAULT_GROWTH * first);
        if (first > longest * (1 + request.context().tolerance())) {
            throw new ComputationException(
                    ComputationException.Reason.BAD_START,
                    "the first orbit's period, " + first + ", is beyond max-period. Raise max-period");
        }
        return new Seed.Bound(Types.PERIOD, new Range(0, longest), EndReason.MAX_PERIOD);
    }
}
