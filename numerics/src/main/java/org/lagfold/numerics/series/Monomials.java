package org.lagfold.numerics.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.api.model.Arithmetic;

/** The monomials in some variables up to a total degree, by rising degree, and the series that they span. */
public final class Monomials implements Arithmetic<Series> {
    private final int variables;
    private final int order;
    private final List<int[]> exponents = new ArrayList<>();
    private final Map<List<Integer>, Integer> numbers = new HashMap<>();

    /** For each monomial, the numbers of its products with the first so many. */
    final int[][] products;

    public Monomials(int variables, int order) {
        this.variables = variables;
        this.order = order;
        for (int degree = 0; degree <= order; degree++) {
            enumerate(new int[variables], 0, degree);
        }
        products = new int[size()][];
        Arrays.setAll(
                products,
                i -> IntStream.range(0, size())
                        .takeWhile(j -> degree(i) + degree(j) <= order)
                        .map(j -> number(IntStream.range(0, variables)
                                .map(v -> exponent(i, v) + exponent(j, v))
                                .toArray()))
                        .toArray());
    }

    private void enumerate(int[] powers, int variable, int left) {
        if (variable == variables - 1) {
            powers[variable] = left;
            numbers.put(IntStream.of(powers).boxed().toList(), exponents.size());
            exponents.add(powers.clone());
            return;
        }
        for (powers[variable] = left; powers[variable] >= 0; powers[variable]--) {
            enumerate(powers, variable + 1, left - powers[variable]);
        }
    }

    public int size() {
        return exponents.size();
    }

    public int exponent(int monomial, int variable) {
        return exponents.get(monomial)[variable];
    }

    public int degree(int monomial) {
        return IntStream.of(exponents.get(monomial)).sum();
    }

    /** The number of the monomial with these exponents; those left out are 0. */
    public int number(int... powers) {
        return Objects.requireNonNull(numbers.get(
                IntStream.of(Arrays.copyOf(powers, variables)).boxed().toList()));
    }

    /** The number of the monomial that is one variable. */
    public int linear(int variable) {
        return 1 + variable;
    }

    @Override
    public int order() {
        return order;
    }

    @Override
    public Series constant(double value) {
        return new Series(this).plus(0, new Complex(value, 0));
    }

    @Override
    public double constantTerm(Series a) {
        return a.coefficient(0).re();
    }

    @Override
    public boolean isConstant(Series a) {
        return IntStream.range(1, size()).allMatch(a::lacks);
    }

    @Override
    public Series add(Series a, Series b) {
        return a.plus(b);
    }

    @Override
    public Series multiply(Series a, Series b) {
        return a.times(b);
    }

    @Override
    public Series compose(double[] taylor, Series a) {
        Series change = a.plus(0, a.coefficient(0).times(-1));
        Series sum = constant(taylor[order]);
        for (int k = order - 1; k >= 0; k--) {
            sum = sum.times(change).plus(0, new Complex(taylor[k], 0));
        }
        return sum;
    }
}
