package org.lagfold.numerics.series;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;

/** A truncated power series with complex coefficients. Immutable. A product costs the pairs of its non-zero terms. */
public final class Series {
    private final Monomials basis;
    private final double[] re;
    private final double[] im;

    /** Zero. */
    Series(Monomials basis) {
        this.basis = basis;
        re = new double[basis.size()];
        im = new double[basis.size()];
    }

    public Complex coefficient(int monomial) {
        return new Complex(re[monomial], im[monomial]);
    }

    boolean lacks(int monomial) {
        return re[monomial] == 0 && im[monomial] == 0;
    }

    public boolean isZero() {
        return IntStream.range(0, re.length).allMatch(this::lacks);
    }

    /** With a multiple of one monomial added. */
    public Series plus(int monomial, Complex multiple) {
        Series sum = plus(new Series(basis));
        sum.re[monomial] += multiple.re();
        sum.im[monomial] += multiple.im();
        return sum;
    }

    public Series plus(Series other) {
        Series sum = new Series(basis);
        Arrays.setAll(sum.re, i -> re[i] + other.re[i]);
        Arrays.setAll(sum.im, i -> im[i] + other.im[i]);
        return sum;
    }

    public Series times(double factor) {
        Complex each = new Complex(factor, 0);
        return termwise(monomial -> each);
    }

    /** With each term multiplied by its own factor. */
    public Series termwise(IntFunction<Complex> factor) {
        Series product = new Series(basis);
        for (int i = 0; i < re.length; i++) {
            if (!lacks(i)) {
                Complex term = coefficient(i).times(factor.apply(i));
                product.re[i] = term.re();
                product.im[i] = term.im();
            }
        }
        return product;
    }

    public Series times(Series other) {
        Series product = new Series(basis);
        for (int i = 0; i < re.length; i++) {
            int[] targets = basis.products[i];
            for (int j = 0; j < targets.length && !lacks(i); j++) {
                if (!other.lacks(j)) {
                    product.re[targets[j]] += re[i] * other.re[j] - im[i] * other.im[j];
                    product.im[targets[j]] += re[i] * other.im[j] + im[i] * other.re[j];
                }
            }
        }
        return product;
    }

    /** The terms that hold a variable, divided by it. */
    public Series quotient(int variable) {
        Series quotient = new Series(basis);
        int[] multiples = basis.products[basis.linear(variable)];
        for (int j = 0; j < multiples.length; j++) {
            quotient.re[j] = re[multiples[j]];
            quotient.im[j] = im[multiples[j]];
        }
        return quotient;
    }

    public Series derivative(int variable) {
        return quotient(variable).termwise(monomial -> new Complex(basis.exponent(monomial, variable) + 1, 0));
    }

    /** The value at a point, which has an entry for every variable. */
    public Complex at(Complex[] point) {
        Complex sum = Complex.ZERO;
        for (int i = 0; i < re.length; i++) {
            Complex term = coefficient(i);
            for (int v = 0; v < point.length; v++) {
                for (int k = basis.exponent(i, v); k > 0; k--) {
                    term = term.times(point[v]);
                }
            }
            sum = sum.plus(term);
        }
        return sum;
    }
}
