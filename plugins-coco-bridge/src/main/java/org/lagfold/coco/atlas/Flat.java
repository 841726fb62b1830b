package org.lagfold.coco.atlas;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.numerics.Vectors;

/**
 * An affine subspace of a tangent space.
 *
 * @param point its point that is nearest to where the first flat was put
 * @param normals orthonormal
 */
record Flat(double[] point, List<double[]> normals) {
    /** Normals at a smaller angle than this say the same thing twice. */
    private static final double PARALLEL = 1e-4;

    /** The whole space, seen from a point. */
    static Flat around(double[] point) {
        return new Flat(point, List.of());
    }

    /** Where an affine function vanishes too, given its value at {@link #point}; nothing if it is constant here. */
    Optional<Flat> meet(double value, double[] gradient) {
        double[] along = within(gradient);
        double slope = Vectors.norm(along);
        if (!(slope > PARALLEL * Vectors.norm(gradient))) {
            return Optional.empty();
        }
        double[] normal = Vectors.times(1 / slope, along);
        return Optional.of(new Flat(
                Vectors.plus(point, -value / slope, normal),
                Stream.concat(normals.stream(), Stream.of(normal)).toList()));
    }

    /** The part of a vector that lies along the flat. */
    double[] within(double[] vector) {
        return Vectors.across(vector, normals);
    }

    /** An orthonormal basis of the directions along the flat. */
    List<double[]> directions() {
        Flat rest = this;
        while (rest.normals.size() < point.length) {
            double[] freest = IntStream.range(0, point.length)
                    .mapToObj(a -> Vectors.unit(point.length, a))
                    .map(rest::within)
                    .max(Comparator.comparingDouble(Vectors::norm))
                    .orElseThrow();
            rest = rest.meet(0, freest).orElseThrow();
        }
        return rest.normals.subList(normals.size(), point.length);
    }

    static double distance(double[] u, double[] v) {
        return Vectors.norm(Vectors.plus(u, -1, v));
    }
}
