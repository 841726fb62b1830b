package org.lagfold.api.continuation;

import java.util.List;
import java.util.Optional;
import org.lagfold.api.Range;
import org.lagfold.api.result.EndReason;

/**
 * The first point of a branch.
 *
 * @param y a solution of the problem, up to the error of its mesh
 * @param birth present if y is a singular point that the branch leaves in one direction only
 * @param bounds limits on named unknowns, besides the box of the free parameters
 */
public record Seed(ZeroProblem problem, double[] y, Optional<Birth> birth, List<Bound> bounds) {
    /**
     * How a branch leaves the point where it is born.
     *
     * @param step a first step along the tangent, small enough to be a good predictor
     * @param error that of the parameters at the point, as the earlier branch located it
     */
    public record Birth(double[] step, double error) {}

    /** The branch ends where the named unknown leaves the range. */
    public record Bound(String name, Range range, EndReason reason) {}
}
