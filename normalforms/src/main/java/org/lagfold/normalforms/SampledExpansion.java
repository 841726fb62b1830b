package org.lagfold.normalforms;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Sparsity;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.polynomial.LagrangeBasis;
import org.lagfold.numerics.polynomial.Quadrature;
import org.lagfold.numerics.series.Monomials;
import org.lagfold.numerics.series.Series;

/**
 * Taylor polynomials of a model that can only be evaluated. Each row is interpolated along lines through the
 * equilibrium, on the longest piece that a polynomial resolves, and mixed terms follow by polarization. Terms of degree
 * 3 get about 8 digits, and those of degree 5 about 4. The number of lines grows like the number of a row's arguments
 * to the power of the degree.
 */
final class SampledExpansion {
    private static final int MOST_TERMS = 3500;
    private static final int DEGREE = 14;
    private static final LagrangeBasis BASIS = new LagrangeBasis(DoubleStream.of(Quadrature.chebyshevPoints(DEGREE))
            .map(s -> 2 * s - 1)
            .toArray());

    private record Polynomial(int[] columns, Map<List<Integer>, Double> terms) {}

    private final Model model;
    private final double[] base;
    private final double[] scales;
    private final int order;
    private final Map<Integer, Polynomial> rows = new HashMap<>();

    /** Row k takes samples to the Taylor coefficient of degree k at the centre. */
    private final double[][] toTaylor;

    /** Takes the arguments at the equilibrium, and the scale of each, which is 0 for those that are fixed. */
    SampledExpansion(Model model, double[] base, double[] scales, int order) {
        this.model = model;
        this.base = base;
        this.scales = scales;
        this.order = order;
        toTaylor = new double[order + 1][DEGREE + 1];
        toTaylor[0] = BASIS.values(0);
        for (int k = 1; k <= order; k++) {
            for (int j = 0; j <= DEGREE; j++) {
                Vectors.add(toTaylor[k], toTaylor[k - 1][j] / k, BASIS.slopes(BASIS.node(j)));
            }
        }
    }

    Series row(int row, IntFunction<Series> arguments, Monomials basis) {
        Polynomial polynomial = rows.computeIfAbsent(row, this::polynomial);
        List<Series> changes = IntStream.of(polynomial.columns())
                .mapToObj(c -> arguments.apply(c).plus(basis.constant(-base[c])).times(1 / scales[c]))
                .toList();
        Series sum = basis.constant(value(row, base));
        for (Map.Entry<List<Integer>, Double> term : polynomial.terms().entrySet()) {
            sum = sum.plus(
                    term.getKey().stream().map(changes::get).reduce(basis.constant(term.getValue()), Series::times));
        }
        return sum;
    }

    /** A term is the ascending list of its factors. Its coefficient is an alternating sum over the lists within it. */
    private Polynomial polynomial(int row) {
        Sparsity sparsity = model.sparsity();
        int[] columns = IntStream.range(sparsity.start(row), sparsity.end(row))
                .map(sparsity::column)
                .filter(c -> scales[c] > 0)
                .toArray();
        Map<List<Integer>, double[]> lines = new HashMap<>();
        Map<List<Integer>, Double> terms = new LinkedHashMap<>();
        List<List<Integer>> level = List.of(List.of());
        for (int degree = 1; degree <= order; degree++) {
            level = level.stream()
                    .flatMap(term -> IntStream.range(term.isEmpty() ? 0 : term.get(term.size() - 1), columns.length)
                            .mapToObj(factor -> Stream.concat(term.stream(), Stream.of(factor))
                                    .toList()))
                    .toList();
            if (level.size() > MOST_TERMS) {
                throw new Degenerate("the model gives no higher derivatives, and reads too many values to sample them");
            }
            for (List<Integer> term : level) {
                double sum = 0;
                for (int subset = 1; subset < 1 << degree; subset++) {
                    int chosen = subset;
                    List<Integer> part = IntStream.range(0, degree)
                            .filter(k -> (chosen >> k & 1) == 1)
                            .mapToObj(term::get)
                            .toList();
                    sum += Math.pow(-1, degree - part.size())
                            * lines.computeIfAbsent(part, key -> along(row, columns, key))[degree];
                }
                for (int k = 0, repeats = 0; k < degree; k++) {
                    repeats = k > 0 && term.get(k).equals(term.get(k - 1)) ? repeats + 1 : 1;
                    sum /= repeats;
                }
                terms.put(term, sum);
            }
        }
        return new Polynomial(columns, terms);
    }

    /** The Taylor coefficients along the sum of some scaled axes. */
    private double[] along(int row, int[] columns, List<Integer> axes) {
        double[] direction = new double[base.length];
        axes.forEach(axis -> direction[columns[axis]] += scales[columns[axis]]);
        double reach = 1.0 / axes.size();
        double[] samples = samples(row, direction, reach);
        for (int k = 0; k < 12 && bend(samples) < 1e-5 && resolved(samples(row, direction, 8 * reach)); k++) {
            reach *= 8;
            samples = samples(row, direction, reach);
        }
        for (int k = 0; !resolved(samples); k++) {
            if (k == 45) {
                throw new Degenerate(
                        "no polynomial fits the equations near the equilibrium: they are not smooth, or noisy");
            }
            reach /= 2;
            samples = samples(row, direction, reach);
        }
        double[] taylor = new double[order + 1];
        for (int k = 0; k <= order; k++) {
            taylor[k] = Vectors.dot(toTaylor[k], samples) / Math.pow(reach, k);
        }
        return taylor;
    }

    private double[] samples(int row, double[] direction, double reach) {
        return IntStream.rangeClosed(0, DEGREE)
                .mapToDouble(j -> value(row, Vectors.plus(base, reach * BASIS.node(j), direction)))
                .toArray();
    }

    private static double spread(double[] samples) {
        return Vectors.largest(samples) + Double.MIN_NORMAL;
    }

    private double bend(double[] samples) {
        return (Math.abs(Vectors.dot(toTaylor[2], samples)) + Math.abs(Vectors.dot(toTaylor[3], samples)))
                / spread(samples);
    }

    /** Whether the last two Chebyshev coefficients are negligible. */
    private static boolean resolved(double[] samples) {
        double last = 0;
        double second = 0;
        for (int j = 0; j <= DEGREE; j++) {
            double weight = (j % 2 == 0 ? 1 : -1) * (j % DEGREE == 0 ? 0.5 : 1) / DEGREE;
            last += weight * samples[j];
            second += 2 * weight * BASIS.node(j) * samples[j];
        }
        return Math.abs(last) + Math.abs(second) < 1e-13 * spread(samples);
    }

    private double value(int row, double[] arguments) {
        int n = model.variables().size();
        if (row >= n) {
            return model.delay(row - n + 1, arguments);
        }
        double[] f = new double[n];
        model.evaluate(arguments, f);
        return f[row];
    }
}
