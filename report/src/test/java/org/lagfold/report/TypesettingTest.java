package org.lagfold.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypesettingTest {
    private static String markup(String equations) {
        Markup out = new Markup();
        Typesetting.equations(equations, out);
        return out.toString();
    }

    /** Fractions, powers, indices and roots stay as a word and their parts in braces. */
    private static String outline(String equations) {
        return markup(equations)
                .replaceAll("<m(frac|sup|sub|sqrt)>", "$1{")
                .replaceAll("</m(frac|sup|sub|sqrt)>", "}")
                .replaceAll("<[^>]*>", "");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "x' = beta*x(t-tau)/(1 + x^n) | sup{x′}=frac{βx(t−τ)1+sup{xn}}",
                "y = a/b*c - a/(b*c) | y=frac{ab}c−frac{abc}",
                "y = -x^2 + (-x)^2 + a^b^c | y=−sup{x2}+sup{(−x)2}+sup{asup{bc}}",
                "y = a*-b - -c | y=a⋅(−b)−(−c)",
                "y = x*(t-1) + 2*3 + 2*(1/3) | y=x⋅(t−1)+2⋅3+2(frac{13})",
                "y = 2e3^2 + x/1e-2 | y=sup{(2⋅sup{103})2}+frac{x1⋅sup{10−2}}",
                "y = a - (b - c) - (a + b)*c + (a^b)^c | y=a−(b−c)−(a+b)c+sup{(sup{ab})c}",
                "y = -a/b - (a*b)^2 + -(a + b) | y=−frac{ab}−sup{(ab)2}+(−(a+b))",
                "y = -(a + b)*c + 1e−3 | y=−(a+b)c+1⋅sup{10−3}",
                "y = sum(u[j,k] for j in 1..2 for k in 1..j) | y=∑j=12[∑k=1j[sub{uj,k}]]",
                "kappa1 = sqrt(eta_e) + Omega + alphabet | sub{κ1}=sqrt{sub{ηe}}+Ω+alphabet",
                "u[i] = sum(u[k] for k in 1..N) for i in 1..3 | sub{ui}=∑k=1N[sub{uk}],i=1,…,3"
            })
    void bracketsGoOnlyWhereTheMeaningStays(String written, String printed) {
        assertEquals(printed, outline(written));
    }

    @Test
    void aStatementMayRunOverLines() {
        assertEquals("y=a+(b−c)why", outline("y = a + # why\n (b\n - c)"));
    }

    @Test
    void whatCannotBeReadStaysText() {
        for (String odd : List.of(
                "y = a ? b",
                "y = (",
                "= =",
                "y = 1" + "+1".repeat(5000),
                "y = " + "(".repeat(5000) + "1" + ")".repeat(5000))) {
            assertTrue(markup("x = 1\n" + odd).contains("<code>" + odd + "</code>"), odd);
        }
        Random random = new Random(1);
        List<String> parts = List.of(
                "x", "1", "1e", ".", "..", "'", "(", ")", "[", "]", ",", "=", "-", "*", "/", "^", " for ", " in ",
                "sum", "_", "𝑥", "\n");
        for (int trial = 0; trial < 2000; trial++) {
            String text =
                    random.ints(8, 0, parts.size()).mapToObj(parts::get).collect(Collectors.joining("", "y=", ""));
            assertTrue(markup(text).contains("y"), text);
        }
    }
}
