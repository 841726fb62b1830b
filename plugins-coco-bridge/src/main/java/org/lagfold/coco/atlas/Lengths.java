package org.lagfold.coco.atlas;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Profile;
import org.lagfold.api.result.Solution;
import org.lagfold.numerics.Vectors;

/** Lengths and areas in the user's units: the parameters, and the state or its root mean square over a profile. */
final class Lengths {
    /** A scaled step along a tangent, short enough for the solution to change linearly. */
    private static final double STEP = 1e-3;

    private Lengths() {}

    /** The area in the user's units of a scaled unit square in a surface's tangent plane. */
    static double areaElement(Patch patch) {
        return parallelogram(change(patch, 0), change(patch, 1)) / (STEP * STEP);
    }

    private static double[] change(Patch patch, int tangent) {
        return Vectors.plus(
                place(patch.problem().solution(Vectors.plus(patch.centre(), STEP, patch.tangent(tangent)))),
                -1,
                place(patch.problem().solution(patch.centre())));
    }

    /** Euclidean coordinates for the solutions of one problem, which share a mesh. */
    private static double[] place(Solution solution) {
        double[] state = solution instanceof Equilibrium rest
                ? rest.state().toArray()
                : weighted(profile(solution), solution instanceof Orbit);
        return DoubleStream.concat(Arrays.stream(solution.parameters().toArray()), Arrays.stream(state))
                .toArray();
    }

    private static Profile profile(Solution solution) {
        return solution instanceof Orbit orbit ? orbit.profile() : ((Connection) solution).profile();
    }

    /** By the trapezoidal rule, whose error is small beside that of flat triangles. */
    private static double[] weighted(Profile profile, boolean periodic) {
        double[] nodes = profile.nodes();
        double[] values = profile.values().clone();
        int n = profile.variables().size();
        int last = nodes.length - 1;
        for (int i = 0; i <= last; i++) {
            double before = i > 0 ? nodes[i - 1] : periodic ? nodes[last] - 1 : nodes[0];
            double after = i < last ? nodes[i + 1] : periodic ? nodes[0] + 1 : nodes[last];
            for (int k = i * n; k < (i + 1) * n; k++) {
                values[k] *= Math.sqrt((after - before) / 2);
            }
        }
        return values;
    }

    /**
     * The area that two vectors span, as base times height: a Gram determinant cancels when they are nearly parallel.
     */
    static double parallelogram(double[] a, double[] b) {
        double base = Vectors.norm(a);
        return base == 0 ? 0 : base * Vectors.norm(Vectors.plus(b, -Vectors.dot(a, b) / (base * base), a));
    }
}
