package org.lagfold.stability.roots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.numerics.Univariate;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.Dense;

/**
 * The difference equation {@code v(t) = sum of N_j v(t - tau_j)} that a neutral equation contains. Its roots attract
 * the characteristic roots of high frequency (Michiels and Niculescu, 2007, chapter 1). Several delays count as rationally independent, since any change makes
 * them so; the maxima over their phases are then sampled, which is exact for a scalar v.
 */
final class DifferencePart {
    private static final int SAMPLES = 48;

    private final List<SemiExplicitForm.Delayed> terms = new ArrayList<>();
    private final int size;
    private final List<double[]> phases = new ArrayList<>();
    private final double abscissa;

    DifferencePart(SemiExplicitForm form) {
        int first = form.differential();
        size = form.size() - first;
        for (SemiExplicitForm.Delayed term : form.delayed()) {
            double[][] block = Arrays.stream(term.matrix(), first, form.size())
                    .map(row -> Arrays.copyOfRange(row, first, form.size()))
                    .toArray(double[][]::new);
            if (Arrays.stream(block).anyMatch(row -> Vectors.norm(row) > 0)) {
                terms.add(new SemiExplicitForm.Delayed(term.delay(), block));
            }
        }
        choosePhases();
        abscissa = terms.isEmpty() ? Double.NEGATIVE_INFINITY : findAbscissa(form.rate());
    }

    /** The real part at which roots accumulate; negative infinity if the equation is not neutral. */
    double abscissa() {
        return abscissa;
    }

    private void choosePhases() {
        int count = terms.size();
        // The phases that make every term of a scalar equation positive.
        phases.add(terms.stream()
                .mapToDouble(term -> term.matrix()[0][0] < 0 ? Math.PI : 0)
                .toArray());
        for (int k = 0; size > 1 && k < SAMPLES * count; k++) {
            phases.add(Vectors.times(Math.PI, Vectors.generic(count, k)));
        }
        if (size > 1 && count == 1) {
            eigenvalues(terms.get(0).matrix()).forEach(z -> phases.add(new double[] {z.arg()}));
        }
    }

    private double findAbscissa(double rate) {
        if (terms.size() == 1) {
            return Math.log(radius(terms.get(0).matrix())) / terms.get(0).delay();
        }
        DoubleUnaryOperator excess = re -> phases.stream()
                        .mapToDouble(theta -> radius(sum(re, theta)))
                        .max()
                        .orElseThrow()
                - 1;
        double direction = excess.applyAsDouble(0) > 0 ? 1 : -1;
        for (double far = direction * rate; far > -600 * rate; far *= 2) {
            if (direction * excess.applyAsDouble(far) <= 0) {
                return Univariate.zero(excess, Math.min(0, far), Math.max(0, far), 1e-13 * rate, 0);
            }
        }
        return Double.NEGATIVE_INFINITY;
    }

    /** Bounds each entry of {@code (I - sum of N_j exp(-lambda tau_j))^-1} on a half plane right of the abscissa. */
    double[][] inverseBound(double re) {
        double margin = size > 1 && !terms.isEmpty() ? 1.5 : 1;
        double[][] bound = new double[size][size];
        double[][] identity = new double[2 * size][size];
        IntStream.range(0, size).forEach(i -> identity[i][i] = 1);
        for (double[] theta : phases) {
            double[][] shifted = sum(re, theta);
            IntStream.range(0, 2 * size).forEach(i -> shifted[i][i] -= 1);
            Optional<double[][]> inverse = Dense.solve(shifted, identity);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    double entry = inverse.isEmpty()
                            ? Double.POSITIVE_INFINITY
                            : Math.hypot(inverse.get()[i][j], inverse.get()[size + i][j]);
                    bound[i][j] = Math.max(bound[i][j], margin * entry);
                }
            }
        }
        return bound;
    }

    /** The complex matrix {@code sum of N_j exp(-re tau_j + i theta_j)}, as a real one of twice the size. */
    private double[][] sum(double re, double[] theta) {
        double[][] sum = new double[2 * size][2 * size];
        for (int k = 0; k < terms.size(); k++) {
            Complex factor = new Complex(-re * terms.get(k).delay(), theta[k]).exp();
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    Complex entry = factor.times(terms.get(k).matrix()[i][j]);
                    sum[i][j] += entry.re();
                    sum[size + i][size + j] += entry.re();
                    sum[size + i][j] += entry.im();
                    sum[i][size + j] -= entry.im();
                }
            }
        }
        return sum;
    }

    private static double radius(double[][] matrix) {
        return eigenvalues(matrix).stream().mapToDouble(Complex::abs).max().orElseThrow();
    }

    /** If they cannot be computed, one infinite eigenvalue: that leaves the stability in doubt. */
    private static List<Complex> eigenvalues(double[][] matrix) {
        return Dense.eigenvalues(matrix).orElse(List.of(new Complex(Double.POSITIVE_INFINITY, 0)));
    }
}
