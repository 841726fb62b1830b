package org.lagfold.model.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lagfold.model.Probe;

class DerivativeTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x^n | x=0 n=2 | x | 0
            x^n | x=0 n=1 | x | 1
            x^n | x=0 n=0 | x | 0
            x^n | x=0 n=2.5 | n | 0
            x^n | x=-2 n=3 | x | 12
            x^n | x=2 n=3 | n | 5.545177444479562
            x/(1 + x^n) | x=0 n=9.65 | x | 1
            x/(1 + x^n) | x=3 n=1000 | x | 0
            x/(1 + x^n) | x=3 n=1000 | n | 0
            1/(1 + x^10) | x=1e40 | x | 0
            x^2 + x^0 + x^20 | x=0 | x | 0
            tanh(x) | x=1000 | x | 0
            tanh(x) | x=-20 | x | 1.6993417021166355e-17
            1/(1 + exp(-x)) | x=-1000 | x | 0
            1/(1 + exp(-x)) | x=1000 | x | 0
            1/(1 + n*exp(-n*x))^2 | x=-1000 n=2 | n | 0
            1/(1 + exp(-x)/n) | x=-1000 n=2 | n | 0
            sech(x)^2 | x=1000 | x | 0
            x*abs(x) | x=0 | x | 0
            max(x, 0) + min(x, 0) | x=0 | x | 1
            sqrt(max(x, 0)) | x=-1 | x | 0
            max(x, 0)^n | x=-1 n=0.5 | x | 0
            max(1, sqrt(x)) | x=0 | x | 0
            min(2, 1/x) | x=0 | x | 0
            heav(sqrt(x)) + sign(x) | x=0 | x | 0
            """)
    void isExactWhereNaiveRulesFail(String expression, String point, String by, double expected) {
        double slope = Probe.of("x' = " + expression, "n=0").at(point).slope(0, by);
        assertEquals(expected, slope, 1e-15 * Math.abs(expected));
    }

    @ParameterizedTest
    @CsvSource({"sqrt(x)^2", "cos(sqrt(x))", "1/(1 + 1/x)", "1/(1 + x^(-n))", "1/(1 + (1/x)^n)"})
    void isNeverAWrongZeroAtASingularity(String expression) {
        assertFalse(Double.isFinite(Probe.of("x' = " + expression, "n=1").slope(0, "x")));
    }

    @Test
    void sparsityListsAllThatIsRead() {
        Probe probe = Probe.of("x' = heav(y(t-1) - a) + 0*x\ny' = 1", "a=1 b=1");
        assertEquals(List.of(probe.position("x"), probe.position("y(t-1)"), probe.position("a")), probe.columns(0));
        assertEquals(List.of(), probe.columns(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2*log(x(t-n)) | x(t-n)=-1 | log(x(t-n)) is undefined, as its argument is -1
            log(x) | x=0 | log(x) is undefined, as its argument is 0
            asin(x) | x=1.0000000001 | asin(x) is undefined, as its argument is 1.0000000001
            1 + 3/(x - 1)*2 | x=1 | 3/(x - 1) is undefined, as it is a division by zero
            x^-2 | x=0 | x^-2 is undefined, as it is a division by zero
            exp(x)/(1 + exp(x)) | x=1000 | exp(x) overflows, as its argument is 1000
            1/(1 + exp(x)) + sqrt(-x) | x=1000 | sqrt(-x) is undefined, as its argument is -1000
            x^n | x=-2 n=0.5 | x^n is undefined, as its base is -2 and its exponent 0.5
            x + log(-1) | x=0 | log(-1) is undefined, as its argument is -1
            x(t-sqrt(n)) | n=-4 | sqrt(n) is undefined, as its argument is -4
            sum(log(x - j) for j in 1..3) | x=2.5 | log(x - 3) is undefined, as its argument is -0.5
            3*sqrt(x) | x=0 | the derivative of sqrt(x) is infinite, as its argument is 0
            x^n | x=0 n=0.5 | the derivative of x^n is infinite, as its base is 0 and its exponent 0.5
            x^n | x=-2 n=2 | the derivative of x^n by its exponent is undefined, as its base is -2 and its exponent 2
            sin(x) | x=NaN | x is not a number
            1/(1 + exp(x)) | x=1000 |
            """)
    void explainsWhatIsUndefined(String expression, String point, String expected) {
        Probe probe = Probe.of("x' = " + expression, "n=0").at(point);
        assertEquals(Optional.ofNullable(expected), probe.model().whyUndefined(probe.point()));
    }
}
