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
    private Lengths() {}

    /** The distance of two solutions of one problem, which therefore share a mesh. */
    static double between(Solution a, Solution b) {
        double state = a instanceof Equilibrium rest
                ? Flat.distance(
                        rest.state().toArray(), ((Equilibrium) b).state().toArray())
                : between(profile(a), profile(b), a instanceof Orbit);
        return Math.hypot(
                state, Flat.distance(a.parameters().toArray(), b.parameters().toArray()));
    }

    private static Profile profile(Solution solution) {
        return solution instanceof Orbit orbit ? orbit.profile() : ((Connection) solution).profile();
    }

    /** By the trapezoidal rule, whose error is small beside that of flat triangles. */
    private static double between(Profile a, Profile b, boolean periodic) {
        double[] nodes = a.nodes();
        double[] change = Vectors.plus(a.values(), -1, b.values());
        int n = a.variables().size();
        int last = nodes.length - 1;
        double sum = 0;
        for (int i = 0; i <= last; i++) {
            double before = i > 0 ? nodes[i - 1] : periodic ? nodes[last] - 1 : nodes[0];
            double after = i < last ? nodes[i + 1] : periodic ? nodes[0] + 1 : nodes[last];
            double[] here = Arrays.copyOfRange(change, i * n, (i + 1) * n);
            sum += (after - before) / 2 * Vectors.dot(here, here);
        }
        return Math.sqrt(sum);
    }

    /** The area of a triangle with these sides, by Kahan's form of Heron's formula, which holds for needles too. */
    static double area(double... sides) {
        double[] sorted = DoubleStream.of(sides).sorted().toArray();
        double c = sorted[0];
        double b = sorted[1];
        double a = sorted[2];
        return Math.sqrt(Math.max(0, (a + (b + c)) * (c - (a - b)) * (c + (a - b)) * (a + (b - c)))) / 4;
    }
}
