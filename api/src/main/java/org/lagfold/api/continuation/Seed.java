package org.lagfold.api.continuation;

import java.util.List;
import java.util.Optional;
import org.lagfold.api.Range;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;

/**
 * The first point of a branch.
 *
 * @param y a solution of the problem, up to the error of its mesh
 * @param birth present if y is a singular point, whose tangent the Jacobian does not give
 * @param bounds limits on named unknowns, besides the box of the free parameters
 * @param kept free parameters that should keep their values at the start, if the branch lets them
 */
public record Seed(ZeroProblem problem, double[] y, Optional<Birth> birth, List<Bound> bounds, List<String> kept)
        implements Lead {
    /** Without parameters to keep. */
    public Seed(ZeroProblem problem, double[] y, Optional<Birth> birth, List<Bound> bounds) {
        this(problem, y, birth, bounds, List.of());
    }

    /**
     * How a branch leaves a singular point.
     *
     * @param tangent of any length
     * @param first a prediction of a point nearby, on the side of the tangent
     * @param error that of the parameters at the singular point, as the earlier branch located it
     * @param bothWays whether the branch passes through the point, or else begins there
     * @param events what to report there besides the start
     */
    public record Birth(double[] tangent, double[] first, double error, boolean bothWays, List<Event> events) {}

    /** The branch ends where the named unknown leaves the range. */
    public record Bound(String name, Range range, EndReason reason) {}
}
