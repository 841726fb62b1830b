package org.lagfold.symmetry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.model.Arithmetic;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.Dense;

/**
 * The group {@code exp(A angle)} of a matrix with imaginary eigenvalues {@code +- i nu} and a full set of eigenvectors.
 * It is the identity plus, for each nu, {@code (cos(nu angle) - 1) P + sin(nu angle) A P / nu}. The projection P onto
 * that pair's eigenspace is a polynomial in A.
 */
record Rotation(LinearMap generator, List<Plane> planes) {
    /** One speed of rotation, with P and {@code A P / nu}. */
    record Plane(double nu, LinearMap even, LinearMap odd) {}

    /** Nothing if the matrix is zero, or generates no rotation. */
    static Optional<Rotation> of(LinearMap a) {
        double[][] dense = new double[a.n()][a.n()];
        a.entries().forEach(entry -> dense[entry.row()][entry.column()] += entry.value());
        List<Complex> eigenvalues = Dense.eigenvalues(dense).orElse(List.of());
        double largest = eigenvalues.stream().mapToDouble(Complex::abs).max().orElse(0);
        List<Double> speeds = new ArrayList<>(List.of(0.0));
        eigenvalues.stream().map(Complex::im).sorted().forEach(nu -> {
            if (nu > speeds.get(speeds.size() - 1) + 1e-7 * largest) {
                speeds.add(nu);
            }
        });
        Rotation rotation = new Rotation(
                a, speeds.stream().skip(1).map(nu -> plane(a, nu, speeds)).toList());
        return Optional.of(rotation).filter(Rotation::isExact);
    }

    private static Plane plane(LinearMap a, double nu, List<Double> speeds) {
        LinearMap even = LinearMap.of(a.n(), x -> {
            double[] part = x;
            for (double other : speeds) {
                part = other == nu
                        ? part
                        : Vectors.times(
                                1 / (other * other - nu * nu),
                                Vectors.plus(a.times(a.times(part)), other * other, part));
            }
            return part;
        });
        return new Plane(nu, even, LinearMap.of(a.n(), x -> Vectors.times(1 / nu, a.times(even.times(x)))));
    }

    /** Whether A is the sum of its planes' parts, and squares to {@code -nu^2} on each. */
    private boolean isExact() {
        double[] x = Vectors.generic(generator.n(), 0);
        double[] rest = generator.times(x);
        double allowed = 1e-10 * Vectors.norm(rest);
        for (Plane plane : planes) {
            Vectors.add(rest, -plane.nu, plane.odd.times(x));
            if (!(Vectors.norm(Vectors.plus(generator.times(plane.odd.times(x)), plane.nu, plane.even.times(x)))
                    < allowed)) {
                return false;
            }
        }
        return Vectors.norm(rest) < allowed;
    }

    double fastest() {
        return planes.get(planes.size() - 1).nu;
    }

    /** Any number of states. */
    double[] turned(double[] states, double angle) {
        double[] turned = states.clone();
        for (Plane plane : planes) {
            Vectors.add(turned, Math.cos(plane.nu * angle) - 1, plane.even.times(states));
            Vectors.add(turned, Math.sin(plane.nu * angle), plane.odd.times(states));
        }
        return turned;
    }

    /** Adds a multiple of one row of {@code exp(A angle) - I} to a vector, from an offset on. */
    void addRow(int row, double angle, double factor, double[] sum, int offset) {
        for (Plane plane : planes) {
            plane.even.addRow(row, factor * (Math.cos(plane.nu * angle) - 1), sum, offset);
            plane.odd.addRow(row, factor * Math.sin(plane.nu * angle), sum, offset);
        }
    }

    /** Where the group's matrices may differ from the identity. */
    Stream<MatrixEntry> pattern() {
        return planes.stream()
                .flatMap(plane -> Stream.concat(plane.even.entries().stream(), plane.odd.entries().stream()));
    }

    /** One variable of a turned state, as a power series. */
    <T> T turned(int variable, IntFunction<T> state, T angle, Arithmetic<T> series) {
        T sum = state.apply(variable);
        for (Plane plane : planes) {
            T phase = series.multiply(series.constant(plane.nu), angle);
            for (int quarter = 0; quarter < 2; quarter++) {
                for (MatrixEntry entry : (quarter == 0 ? plane.even : plane.odd).entries()) {
                    if (entry.row() == variable) {
                        T factor = series.add(cosine(phase, quarter, series), series.constant(quarter - 1));
                        sum = series.add(
                                sum,
                                series.multiply(
                                        series.multiply(series.constant(entry.value()), factor),
                                        state.apply(entry.column())));
                    }
                }
            }
        }
        return sum;
    }

    /** Of a phase less so many quarter turns. */
    private static <T> T cosine(T phase, int quarters, Arithmetic<T> series) {
        double cos = Math.cos(series.constantTerm(phase));
        double sin = Math.sin(series.constantTerm(phase));
        double[] derivatives = {cos, -sin, -cos, sin};
        double[] taylor = new double[series.order() + 1];
        double factorial = 1;
        for (int k = 0; k < taylor.length; factorial *= ++k) {
            taylor[k] = derivatives[(k + 4 - quarters) % 4] / factorial;
        }
        return series.compose(taylor, phase);
    }
}
