package org.lagfold.api.continuation;

import java.util.List;
import java.util.function.Function;
import org.lagfold.api.result.Point;

/** One of the things that a step follows up, in order. As a rule it is a {@link Seed}. */
public sealed interface Lead permits Seed, Lead.Remark, Lead.Later {
    /** A point that is listed although no branch leaves it; its events' notes say why. */
    record Remark(Point point) implements Lead {}

    /**
     * Leads that are worked out when their turn comes, so that a curve which has been found need not be followed again.
     *
     * @param leads takes the points of each of the step's branches so far
     */
    record Later(Function<List<List<Point>>, List<? extends Lead>> leads) implements Lead {}
}
