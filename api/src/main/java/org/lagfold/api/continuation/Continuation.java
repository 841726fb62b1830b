package org.lagfold.api.continuation;

import java.util.List;
import java.util.Map;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Context;
import org.lagfold.api.Plugin;
import org.lagfold.api.result.Cover;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Point;

/** The service that covers the solutions of a zero problem. Chosen by the key {@code continuation}. */
public interface Continuation extends Plugin {
    /**
     * Follows the branch through the seed, and hands over each point as it is found. A branch that stops for want of
     * convergence ends with that {@link EndReason}. An interrupt of the thread cancels the run.
     *
     * @throws ComputationException if the branch cannot start
     */
    void follow(Request request, Listener listener);

    /**
     * Whether it follows manifolds of this dimension; a curve has 1, and a single point 0. A step that names no
     * continuation gets one that does.
     */
    default boolean covers(int dimension) {
        return dimension <= 1;
    }

    /**
     * What to follow.
     *
     * @param marks for named unknowns, the values at which to locate points
     */
    record Request(Seed seed, List<FreeParameter> free, Map<String, List<Double>> marks, Context context) {}

    /** The two sides of the start. The branch is the backward points in reverse, then the forward ones. */
    enum Side {
        FORWARD,
        BACKWARD
    }

    /** Receives the points of each side in their order away from the start, which is the first forward point. */
    @FunctionalInterface
    interface Listener {
        /**
         * Takes one point.
         *
         * @param stepped whether it counts as a step; a point located between two steps does not
         */
        void accept(Side side, Point point, boolean stepped);

        /**
         * Says that the branch is a manifold of dimension 2 or more, all of whose points are on the forward side. A
         * later cover replaces an earlier one, and its triangles refer to points that have been handed over.
         */
        default void covered(Cover cover) {}
    }
}
