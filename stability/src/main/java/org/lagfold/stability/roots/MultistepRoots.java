package org.lagfold.stability.roots;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.api.stability.Stability;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.Dense;
import org.lagfold.numerics.polynomial.LagrangeBasis;

/**
 * Guesses characteristic roots as {@code log(mu) / h}, from the eigenvalues mu of one step of a linear multistep method
 * (Engelborghs and Roose, 2002). The method is the backward differentiation formula of order 5, which also suits stiff
 * and algebraic equations, with delayed values interpolated to the same order. It needs about four times the nodes of
 * {@link ChebyshevRoots}. {@link RootSearch} does the rest.
 */
public final class MultistepRoots implements Stability {
    @Override
    public String id() {
        return "multistep";
    }

    @Override
    public String description() {
        return "A linear multistep method, refined by Newton's method and checked by the argument principle.";
    }

    @Override
    public Spectrum roots(Request request) {
        return RootSearch.roots(request, new TimeStep());
    }

    /** The unknowns are each variable's values 1, 2, ... steps before the new time. */
    static final class TimeStep implements RootEstimator {
        private static final int ORDER = 5;

        /** Beyond this {@code |lambda| h}, an eigenvalue belongs to the formula and not to the equation. */
        private static final double RESOLVED = 0.9;

        @Override
        public int nodes(double reach) {
            return (int) (12 + 2 * reach);
        }

        @Override
        public List<Complex> estimate(SemiExplicitForm form, int nodes) {
            int n = form.size();
            double h = 1 / (form.rate() * nodes);
            double[] memory = form.memory();
            int[] starts = new int[n + 1];
            for (int j = 0; j < n; j++) {
                starts[j + 1] = starts[j] + firstBack(memory[j] / h) + ORDER;
            }
            // The step is: 0 = onNew * x(new) + onPast * past.
            double[][] onNew =
                    Arrays.stream(form.present()).map(double[]::clone).toArray(double[][]::new);
            double[][] onPast = new double[n][starts[n]];
            LagrangeBasis basis = new LagrangeBasis(
                    IntStream.rangeClosed(0, ORDER).asDoubleStream().toArray());
            for (int i = 0; i < form.differential(); i++) {
                spread(onNew[i], onPast[i], i, starts[i], 0, Vectors.times(1 / h, basis.slopes(0)));
            }
            for (SemiExplicitForm.Delayed term : form.delayed()) {
                int back = firstBack(term.delay() / h);
                double[] weights = basis.values(term.delay() / h - back);
                for (int i = 0; i < n; i++) {
                    for (int j = 0; j < n; j++) {
                        if (term.matrix()[i][j] != 0) {
                            spread(
                                    onNew[i],
                                    onPast[i],
                                    j,
                                    starts[j],
                                    back,
                                    Vectors.times(term.matrix()[i][j], weights));
                        }
                    }
                }
            }
            return Dense.solve(onNew, onPast).flatMap(solved -> Dense.eigenvalues(companion(solved, starts))).stream()
                    .flatMap(List::stream)
                    .map(mu -> new Complex(Math.log(mu.abs()), mu.arg()))
                    .filter(z -> z.abs() < RESOLVED || z.re() > 0)
                    .map(z -> z.times(1 / h))
                    .toList();
        }

        /** How many steps back the stencil for a delay begins: it is centred, unless that would reach the future. */
        private static int firstBack(double steps) {
            return Math.max(0, (int) steps - ORDER / 2);
        }

        private static void spread(
                double[] onNew, double[] onPast, int variable, int start, int back, double[] weights) {
            for (int k = 0; k < weights.length; k++) {
                if (back + k == 0) {
                    onNew[variable] += weights[k];
                } else {
                    onPast[start + back + k - 1] += weights[k];
                }
            }
        }

        private static double[][] companion(double[][] solved, int[] starts) {
            int size = starts[solved.length];
            double[][] map = new double[size][size];
            for (int j = 0; j < solved.length; j++) {
                map[starts[j]] = Vectors.times(-1, solved[j]);
                for (int k = starts[j] + 1; k < starts[j + 1]; k++) {
                    map[k][k - 1] = 1;
                }
            }
            return map;
        }
    }
}
