package org.lagfold.normalforms;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.normalform.Prediction;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.Dense;

/** Solves the few amplitude equations of a truncated normal form, and turns their solutions into predictions. */
final class Amplitudes {
    private Amplitudes() {}

    /**
     * Newton's method from zero, for unknowns of these typical sizes. Nothing if the parameters do not unfold the
     * point.
     */
    static Optional<double[]> solve(UnaryOperator<double[]> equations, double... scales) {
        int n = scales.length;
        double[] x = new double[n];
        double size = Double.NaN;
        for (int iteration = 0; iteration < 20; iteration++) {
            double[][] jacobian = new double[n][n];
            for (int j = 0; j < n; j++) {
                double[] axis = new double[n];
                axis[j] = 1e-6 * scales[j];
                double[] change = Vectors.plus(
                        equations.apply(Vectors.plus(x, 1, axis)), -1, equations.apply(Vectors.plus(x, -1, axis)));
                for (int i = 0; i < n; i++) {
                    jacobian[i][j] = change[i] / (2 * axis[j]);
                }
            }
            Optional<double[][]> solved = Dense.solve(
                    jacobian,
                    DoubleStream.of(equations.apply(x))
                            .mapToObj(value -> new double[] {value})
                            .toArray(double[][]::new));
            if (solved.isEmpty()) {
                return Optional.empty();
            }
            double[] step = Stream.of(solved.get()).mapToDouble(row -> row[0]).toArray();
            Vectors.add(x, -1, step);
            size = Vectors.scaledMax(step, scales);
            if (size <= 1e-13 * Vectors.scaledMax(x, scales)) {
                break;
            }
        }
        return size < 1e-9 ? Optional.of(x) : Optional.empty();
    }

    /** The orbit on which mode j turns from its value at a point, with its conjugate j + 1, while the others rest. */
    static Prediction orbit(Reduction form, int j, Complex[] point, OptionalDouble modulation) {
        double frequency = form.flow(j).quotient(j).at(point).im();
        return new Prediction.Periodic(
                form.parameters(point),
                t -> {
                    Complex[] turned = point.clone();
                    turned[j] = point[j].times(new Complex(0, frequency * t).exp());
                    turned[j + 1] = turned[j].conjugate();
                    return form.state(turned);
                },
                2 * Math.PI / frequency,
                modulation);
    }
}
