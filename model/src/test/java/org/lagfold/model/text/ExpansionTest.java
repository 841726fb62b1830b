package org.lagfold.model.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.NamedValues;
import org.lagfold.api.model.Arithmetic;
import org.lagfold.api.model.Model;

/** Every function's Taylor coefficients, through identities that hold for all x. */
class ExpansionTest {
    private static final int ORDER = 6;

    /** Series in one variable, as their coefficients. */
    private static final class Polynomials implements Arithmetic<double[]> {
        @Override
        public int order() {
            return ORDER;
        }

        @Override
        public double[] constant(double value) {
            return Arrays.copyOf(new double[] {value}, ORDER + 1);
        }

        @Override
        public double constantTerm(double[] a) {
            return a[0];
        }

        @Override
        public boolean isConstant(double[] a) {
            return Arrays.stream(a, 1, a.length).allMatch(c -> c == 0);
        }

        @Override
        public double[] add(double[] a, double[] b) {
            return IntStream.rangeClosed(0, ORDER).mapToDouble(k -> a[k] + b[k]).toArray();
        }

        @Override
        public double[] multiply(double[] a, double[] b) {
            return IntStream.rangeClosed(0, ORDER)
                    .mapToDouble(k -> IntStream.rangeClosed(0, k)
                            .mapToDouble(j -> a[j] * b[k - j])
                            .sum())
                    .toArray();
        }

        @Override
        public double[] compose(double[] taylor, double[] a) {
            double[] sum = constant(0);
            for (int k = ORDER; k >= 0; k--) {
                sum = add(multiply(sum, add(a, constant(-a[0]))), constant(taylor[k]));
            }
            return sum;
        }
    }

    private static double[] expand(String expression, double x) {
        Model model = TextModel.compile("x' = " + expression, new NamedValues(List.of()), List.of());
        return model.expand(position -> Arrays.copyOf(new double[] {x, 1}, ORDER + 1), new Polynomials())
                .orElseThrow()
                .apply(0);
    }

    @Test
    void theExponentialAndTheSineAreTheirKnownSeries() {
        assertArrayEquals(
                new double[] {1, 1, 1 / 2.0, 1 / 6.0, 1 / 24.0, 1 / 120.0, 1 / 720.0}, expand("exp(x)", 0), 1e-16);
        assertArrayEquals(new double[] {0, 1, 0, -1 / 6.0, 0, 1 / 120.0, 0}, expand("sin(x)", 0), 1e-16);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "log(exp(x))",
                "10^log10(x)",
                "asin(sin(x))",
                "cos(acos(x))",
                "x*(sin(x)^2 + cos(x)^2)",
                "atan(sin(x)/cos(x))",
                "tan(atan(x))",
                "asinh((exp(x) - exp(-x))/2)",
                "log(sinh(x) + cosh(x))",
                "cosh(acosh(1 + x)) - 1",
                "atanh(sinh(x)/cosh(x))",
                "tanh(atanh(x))",
                "sqrt(x)^2",
                "(x^2.5)^0.4",
                "log(x^x)/log(x)",
                "atan2(-sin(x), -cos(x)) + pi",
                "abs(-x)",
                "max(x, x^2)*heav(x)*sign(x)",
                "min(x, 1) + floor(x)"
            })
    void eachIdentityGivesX(String expression) {
        assertArrayEquals(new double[] {0.6, 1, 0, 0, 0, 0, 0}, expand(expression, 0.6), 1e-11);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x*abs(x)", "max(x, 0)", "x^2.5", "x*heav(x)"})
    void whatIsNotSmoothHasNoSeries(String expression) {
        assertFalse(Double.isFinite(expand(expression, 0)[ORDER]));
    }
}
