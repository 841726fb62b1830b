package org.lagfold.systems.connections;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.FreeParameters;
import org.lagfold.systems.RightHandSide;
import org.lagfold.systems.Scaling;

/**
 * What a connection's errors and steps are measured against. Near a Bogdanov-Takens point it is far smaller than the
 * variables' typical sizes, and is still resolved relative to its own.
 *
 * @param natural a typical size of each variable, which never shrinks along a branch
 * @param sizes each variable's range on the path, unless that is next to nothing
 * @param pace the path's top speed, in sizes per unit time
 */
record ConnectionScales(double[] natural, double[] sizes, double pace) {
    /** A variable that hardly moves is measured against this share of how far the others do. */
    private static final double LEAST_SHARE = 1e-3;

    /** For a first path, near a state; f must have the parameters' values. */
    static ConnectionScales of(Path path, double[] state, RightHandSide f, FreeParameters parameters) {
        double[] ranges = path.ranges();
        // What rounding leaves of a constant must not pass for its size.
        double[] least = DoubleStream.of(ranges)
                .map(range -> range > 1e-12 * Vectors.norm(ranges) ? range : 0)
                .toArray();
        double[] typical = Scaling.at(f, state, parameters.frozen(), least, new double[path.n()])
                .state();
        // A slope that is rounding, as where a computed parameter is all but zero, makes a variable seem immense.
        Arrays.setAll(typical, c -> least[c] > 0 && typical[c] > 1e12 * least[c] ? least[c] : typical[c]);
        return of(path, typical);
    }

    /** For the next path of a branch. */
    ConnectionScales next(Path path) {
        return of(path, natural);
    }

    private static ConnectionScales of(Path path, double[] typical) {
        double[] ranges = path.ranges();
        double[] natural = new double[ranges.length];
        Arrays.setAll(natural, c -> Math.max(typical[c], ranges[c]));
        double height = Vectors.scaledMax(ranges, natural);
        double[] sizes = new double[ranges.length];
        Arrays.setAll(sizes, c -> Math.max(ranges[c], LEAST_SHARE * height * natural[c]));
        return new ConnectionScales(
                natural, sizes, DoubleStream.of(path.speeds(sizes)).max().orElseThrow());
    }

    double distance(double[] a, double[] b) {
        return Vectors.scaledMax(Vectors.plus(a, -1, b), sizes);
    }

    /** The absolute error allowed in each variable near a state; none is below what rounding leaves. */
    double[] tolerances(double relative, double[] state) {
        return IntStream.range(0, sizes.length)
                .mapToDouble(c -> Math.max(relative * sizes[c], 3e-14 * Math.max(Math.abs(state[c]), natural[c])))
                .toArray();
    }

    /** The row that takes nodal values x to the integral of {@code sum of x_c(s) path_c(s) / sizes_c^2}. */
    double[] overlapRow(Path path) {
        double[] weights = path.mesh().nodalWeights();
        int n = path.n();
        return IntStream.range(0, path.values().length)
                .mapToDouble(i -> weights[i / n] * (path.values()[i] / sizes[i % n]) / sizes[i % n])
                .toArray();
    }

    /** Each node's share of the path's length. Unlike its share of the time, this ignores how long the tails are. */
    double[] lengthShares(Path path) {
        double[] shares = path.mesh().nodalWeights();
        double[] speeds = path.speeds(sizes);
        double length = Vectors.dot(shares, speeds);
        Arrays.setAll(shares, i -> shares[i] * speeds[i] / length);
        return shares;
    }
}
