package org.lagfold.model.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lagfold.api.NamedValues;
import org.lagfold.model.Probe;

class FormulaTest {
    private final TextModel model = Probe.compile("""
            g(u) = sin(w*u)
            pick(k) = x[k]
            energy = theta^2
            theta'' = theta''(t-1) + g(theta)
            x[1]' = energy
            y'' = 0
            """, "w=1 n=2", "");
    private final NamedValues parameters = Probe.values("w=3 n=2");

    @Test
    void leftOutDerivativesFollowTheGuess() {
        Map<String, Formula> guess = Map.of("theta", model.formula("g(t) + t^n"));
        double[] state = model.profile(guess, parameters, Probe.values("x[1]=4 y=5 y'=6"))
                .apply(-0.5);
        double[] expected = {Math.sin(-1.5) + 0.25, 3 * Math.cos(-1.5) - 1, -9 * Math.sin(-1.5) + 2, 4, 5, 6};
        assertArrayEquals(expected, state, 1e-14);
    }

    @Test
    void aGivenDerivativeIsKeptAndDifferentiated() {
        Map<String, Formula> guess = Map.of("theta", model.formula("1"), "theta'", model.formula("t^3"));
        assertArrayEquals(
                new double[] {1, 8, 12, 0, 0, 0},
                model.profile(guess, parameters, Probe.values("")).apply(2),
                0);
    }

    @Test
    void rangesFollowTheParameters() {
        Formula formula = model.formula("sum(w for j in 1..n)");
        assertFalse(formula.dependsOnTime());
        assertEquals(6, formula.value(0, parameters));
        assertEquals(15, formula.value(0, Probe.values("n=5 w=3")));
    }

    @ParameterizedTest
    @CsvSource({"1 + theta, 4", "1 + energy, 0", "1 + pick(0.5), 4", "1 + W, 4", "1 = 2, 2", "'', 0"})
    void faultsLieInTheFormulasOwnText(String text, int offset) {
        assertEquals(
                offset,
                assertThrows(EquationException.class, () -> model.formula(text)).offset());
    }

    @Test
    void constants() {
        assertEquals(Math.sqrt(2) / 4, TextModel.constant("sqrt(2)/4"));
        assertEquals(-6 * Math.PI, TextModel.constant(" −pi*sum(j for j in 1..3)\n"));
    }

    @ParameterizedTest
    @CsvSource({
        "2*t, part of a constant",
        "2*tau, part of a constant",
        "sqr(2), mean 'sqrt'",
        "1/0, division by zero",
        "log(-1), is -1"
    })
    void refusesWhatIsNoConstant(String text, String reason) {
        EquationException fault = assertThrows(EquationException.class, () -> TextModel.constant(text));
        assertTrue(fault.getMessage().contains(reason), fault::getMessage);
    }
}
