package org.lagfold.stability.roots;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.api.stability.Stability;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.Dense;
import org.lagfold.numerics.polynomial.LagrangeBasis;
import org.lagfold.numerics.polynomial.Quadrature;

/**
 * Guesses characteristic roots from the generator of the solution semigroup, with each delayed variable's history a
 * polynomial through Chebyshev points (Breda, Maset and Vermiglio, 2005). About {@code |lambda| tau / 2} nodes resolve
 * a root, and the cost is cubic in the total of nodes. {@link RootSearch} does the rest.
 */
public final class ChebyshevRoots implements Stability {
    @Override
    public String id() {
        return "pseudospectral";
    }

    @Override
    public String description() {
        return "Chebyshev discretization, refined by Newton's method and checked by the argument principle.";
    }

    @Override
    public Spectrum roots(Request request) {
        return RootSearch.roots(request, new Generator());
    }

    /** The unknowns are the present state, then each variable's history, from the present into the past. */
    static final class Generator implements RootEstimator {
        @Override
        public int nodes(double reach) {
            return (int) (8 + 0.6 * reach);
        }

        @Override
        public List<Complex> estimate(SemiExplicitForm form, int nodes) {
            int n = form.size();
            double[] memory = form.memory();
            int size = n
                    + nodes
                            * (int) DoubleStream.of(memory)
                                    .filter(delay -> delay > 0)
                                    .count();
            double[][] a = new double[size][size];
            for (int i = 0; i < n; i++) {
                System.arraycopy(form.present()[i], 0, a[i], 0, n);
            }
            LagrangeBasis basis = new LagrangeBasis(Quadrature.chebyshevPoints(nodes));
            int history = n;
            for (int j = 0; j < n; j++) {
                if (memory[j] == 0) {
                    continue;
                }
                for (int k = 1; k <= nodes; k++) {
                    spread(a[history + k - 1], -1 / memory[j], basis.slopes(basis.node(k)), j, history);
                }
                for (SemiExplicitForm.Delayed term : form.delayed()) {
                    double[] row = basis.values(Math.min(1, term.delay() / memory[j]));
                    for (int i = 0; i < n; i++) {
                        spread(a[i], term.matrix()[i][j], row, j, history);
                    }
                }
                history += nodes;
            }
            return withoutAlgebraic(a, form.differential(), n)
                    .flatMap(Dense::eigenvalues)
                    .orElse(List.of());
        }

        private static void spread(double[] row, double factor, double[] weights, int variable, int history) {
            row[variable] += factor * weights[0];
            for (int k = 1; k < weights.length; k++) {
                row[history + k - 1] += factor * weights[k];
            }
        }

        /** The Schur complement that removes the unknowns and rows from {@code first} to before {@code end}. */
        private static Optional<double[][]> withoutAlgebraic(double[][] a, int first, int end) {
            if (first == end || end - first == a.length) {
                return first == end ? Optional.of(a) : Optional.empty();
            }
            int[] kept = IntStream.range(0, a.length)
                    .filter(i -> i < first || i >= end)
                    .toArray();
            int[] gone = IntStream.range(first, end).toArray();
            return Dense.solve(block(a, gone, gone), block(a, gone, kept)).map(solved -> {
                double[][] complement = block(a, kept, kept);
                double[][] update = Dense.multiply(block(a, kept, gone), solved);
                IntStream.range(0, kept.length).forEach(i -> Vectors.add(complement[i], -1, update[i]));
                return complement;
            });
        }

        private static double[][] block(double[][] a, int[] rows, int[] columns) {
            return IntStream.of(rows)
                    .mapToObj(
                            i -> IntStream.of(columns).mapToDouble(j -> a[i][j]).toArray())
                    .toArray(double[][]::new);
        }
    }
}
