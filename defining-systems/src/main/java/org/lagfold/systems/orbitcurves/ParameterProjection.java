package org.lagfold.systems.orbitcurves;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.orbits.OrbitProblem;

/**
 * How a {@link OrbitSurface} lies over the plane of the parameters at one point: the matrix P of the parameters' changes,
 * in their scales, along each tangent. It is singular at a fold.
 */
final class ParameterProjection {
    private final OrbitSurface surface;
    private final double[] point;
    private final List<double[]> tangents;
    private final double[][] matrix;
    private final double[][] cofactors;
    private double @Nullable [] gradient;

    ParameterProjection(OrbitSurface surface, double[] point) {
        this.surface = surface;
        this.point = point;
        tangents = surface.tangents(point);
        matrix = parameters(tangents);
        cofactors = new double[matrix.length][];
        Arrays.setAll(
                cofactors,
                j -> IntStream.range(0, matrix.length)
                        .mapToDouble(k -> cofactor(matrix, j, k))
                        .toArray());
    }

    /** The tangent that moves the parameters by so much, unless the point is a fold. */
    Optional<double[]> lift(double[] changes) {
        double[] sum = new double[point.length];
        IntStream.range(0, cofactors.length)
                .forEach(j -> Vectors.add(sum, Vectors.dot(cofactors[j], changes) / determinant(), tangents.get(j)));
        return Optional.of(sum).filter(Vectors::finite);
    }

    private double[][] parameters(List<double[]> directions) {
        OrbitProblem orbits = surface.orbits();
        return directions.stream()
                .map(d -> IntStream.range(orbits.equations(), orbits.unknowns())
                        .mapToDouble(i -> d[i] / orbits.scales()[i])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** By Laplace's expansion, which holds at a singular matrix too; the size is the number of free parameters. */
    private static double cofactor(double[][] a, int row, int column) {
        double[][] minor = IntStream.range(0, a.length)
                .filter(i -> i != row)
                .mapToObj(i -> IntStream.range(0, a.length)
                        .filter(k -> k != column)
                        .mapToDouble(k -> a[i][k])
                        .toArray())
                .toArray(double[][]::new);
        double determinant = minor.length == 0
                ? 1
                : IntStream.range(0, minor.length)
                        .mapToDouble(k -> minor[0][k] * cofactor(minor, 0, k))
                        .sum();
        return (row + column) % 2 == 0 ? determinant : -determinant;
    }

    double determinant() {
        return Vectors.dot(matrix[0], cofactors[0]);
    }

    /** The determinant's derivative along each tangent. */
    double[] gradient() {
        if (gradient == null) {
            gradient = tangents.stream()
                    .map(tangent -> parameters(surface.bends(point, tangent)))
                    .mapToDouble(bend -> IntStream.range(0, bend.length)
                            .mapToDouble(j -> Vectors.dot(bend[j], cofactors[j]))
                            .sum())
                    .toArray();
        }
        return gradient;
    }

    private double size() {
        return Stream.of(cofactors).mapToDouble(Vectors::norm).reduce(0, Math::hypot);
    }

    /** The coordinates of the unit tangent that moves the parameters least; its sign is arbitrary. */
    double[] upright() {
        double[] column = IntStream.range(0, cofactors.length)
                .mapToObj(k -> Stream.of(cofactors).mapToDouble(row -> row[k]).toArray())
                .max(Comparator.comparingDouble(Vectors::norm))
                .orElseThrow();
        return Vectors.times(1 / Vectors.norm(column), column);
    }

    /** That tangent itself, which at a fold is the eigenfunction. */
    double[] eigenfunction() {
        double[] coordinates = upright();
        double[] sum = new double[point.length];
        IntStream.range(0, coordinates.length).forEach(j -> Vectors.add(sum, coordinates[j], tangents.get(j)));
        return sum;
    }

    /** How fast the parameters move along the {@link #upright} tangent, up to the sign. */
    double slope() {
        return determinant() / size();
    }

    /** The largest derivative of the {@link #slope}. */
    double steepness() {
        return Vectors.norm(gradient()) / size();
    }

    /** The derivative of the {@link #slope} along that tangent. */
    double curvature() {
        return Vectors.dot(gradient(), upright()) / size();
    }
}
