package org.lagfold.model.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.model.Probe;

class LanguageTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -x^2 | -4
            x^-2 | 0.25
            x^3^2 | 512
            x**3 | 8
            x^-1*8 | 4
            8/x/x | 2
            1-x-3 | -4
            x*-x + +x | -2
            .5*x + 1. + 1e-3 + 2.E+1 | 22.001
            −3·x×x + 1e−1 | -11.9
            heav(x-2) + 2*heav(-x) + 4*sign(-x) | -3
            min(x, 1) + max(x, 5) + abs(-x) | 8
            mod(-x, 5) + floor(-x/4) | 2
            atan2(x, -x)/pi | 0.75
            ln(exp(x)) + log10(500*x) | 5
            sec(pi/3) + csc(pi/6) + cot(pi/4) + arcsec(x)/pi*3 | 6
            asinh(sinh(x)) + acosh(cosh(x)) + atanh(tanh(x/2)) | 5
            asinh(-1e200*x)/log(4e200) + 1e200*asinh(1e-200*x) | 1
            sum(j*x for j in 1..4) | 20
            sum(x for j in 1..0) | 0
            sum(j*k for j in 1..3 for k in 1..j) | 25
            """)
    void evaluates(String expression, double expected) {
        assertEquals(expected, Probe.of("x' = " + expression, "").at("x=2").f()[0], 1e-14);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x' = a*x + 1",
                "\r\n# first\r\nx' = a*x + # why (\r\n\r\n 1\r\n",
                "x' = (a*x\n + 1)",
                "x' =\n a*x + 1",
                "\uFEFFx′\u00A0=\u202Fa·x\t+ 1",
                "x'(t) = a*x(t) + 1",
                "x' = q + 1\nq = a*x(t-0)",
                "q(t) = a*x(t)\nx' = q + 1",
                "g(x, a) = x*a + 1\nx' = g(a, x)",
                "sin(u) = a*u\nx' = sin(x) + 1",
                "𝛼₁ = a\nx' = 𝛼₁*x + 1",
                "0 = 1 - x' + a*x"
            })
    void spellingsOfOneEquationAgree(String text) {
        Probe probe = Probe.of(text, "a=3").at("x=2");
        assertEquals(List.of(), probe.model().delays());
        assertArrayEquals(new double[][] {{1}}, probe.mass());
        assertArrayEquals(new double[] {7}, probe.f());
    }

    @Test
    void onlyTimeAndPiAreReserved() {
        Probe probe = Probe.of("I' = e*i + gamma*max(max, sum) + in", "e=2 i=3 gamma=5 max=1 sum=7 in=1");
        assertEquals(42, probe.f()[0]);
    }

    @Test
    void aConstantDelayIsExactAndAutonomous() {
        TextModel model = Probe.compile("x' = x(t-tau) + x(t+d)", "unused=0 tau=0 d=0", "stray");
        Probe probe = Probe.of(model).at("tau=1e-7 d=0.3 t=1e12");
        assertEquals(1e-7, probe.delay("t-tau"));
        assertEquals(-0.3, probe.delay("t+d"));
        assertEquals(List.of(probe.position("tau")), probe.columns(1));
        assertEquals(OptionalInt.empty(), model.explicitTime());
        assertEquals(List.of("unused", "tau", "d"), model.parameters());
        assertEquals(Set.of("tau", "d"), model.usedParameters());
        assertEquals(List.of("x"), model.variables());
    }

    @Test
    void equalDelaysShareASlot() {
        String text = """
                s = t - b
                g(when) = y(when)
                unused = x(t-9)
                x' = x(t-a-b) + y(t-(b+a)) + x(-a+s) + g(s-a)
                y' = x(t/2) + y(t/2)
                """;
        assertEquals(List.of("t-a-b", "t/2"), Probe.compile(text, "a=1 b=2", "").delays());
    }

    @Test
    void nestedDelaysReadOnlyEarlierSlots() {
        Probe probe = Probe.of("x' = -x(t-d(t-1))\nd = 2 + x(t-x)^2", "");
        assertEquals(List.of("t-1", "t-x at t-1", "t-d(t-1)"), probe.model().delays());
        probe.set("x(t-1)", 5).set("x(t-x at t-1)", 3);
        assertEquals(6, probe.delay("t-x at t-1"));
        assertEquals(11, probe.delay("t-d(t-1)"));
        assertEquals(6, probe.slope(3, "x(t-x at t-1)"));
        assertEquals(List.of(probe.position("x(t-x at t-1)")), probe.columns(3));
    }

    @Test
    void aDelayedDefinitionShiftsExplicitTime() {
        String text = "x' = q(t-4)\nq = x*cos(t) + x(t/2)";
        TextModel model = Probe.compile(text, "", "");
        Probe probe = Probe.of(model).at("t=10 x(t-4)=2").set("x(t/2 at t-4)", 1);
        assertEquals(2 * Math.cos(6) + 1, probe.f()[0], 1e-15);
        assertEquals(-2 * Math.sin(6), probe.slope(0, "t"), 1e-15);
        assertEquals(7, probe.delay("t/2 at t-4"));
        assertEquals(OptionalInt.of(text.indexOf("t)")), model.explicitTime());
    }

    @Test
    void pointsAtTheTimeThatDoesNotCancel() {
        assertEquals(
                OptionalInt.of(16),
                Probe.compile("x' = x(t-1) + x(t/2)", "", "").explicitTime());
        assertEquals(
                OptionalInt.of(13), Probe.compile("x' = x(t-sin(t))", "", "").explicitTime());
        assertEquals(
                OptionalInt.of(14), Probe.compile("x' = x(t-heav(t))", "", "").explicitTime());
        assertEquals(
                OptionalInt.empty(), Probe.compile("f = cos(t)\nx' = x", "", "").explicitTime());
    }

    @Test
    void indicesReachParametersDefinitionsAndNumbers() {
        String text = """
                x[0] = x[M+1]
                M = N - 1
                gap[i] = x[i-1](t-1) - x[i]  for i in 1..N
                x[i]' = w[i]*gap[i] + i/N    for i in 1..N
                """;
        TextModel model = Probe.compile(text, "N=2 w[1]=10 w[2]=100", "");
        Probe probe = Probe.of(model).at("N=2 w[1]=10 w[2]=100 x[1]=1 x[2]=2 x[1](t-1)=5 x[2](t-1)=7");
        assertEquals(List.of("x[1]", "x[2]"), model.variables());
        assertArrayEquals(new double[] {60.5, 301}, probe.f());
        assertEquals(Set.of("N"), model.structuralParameters());
        assertTrue(model.usedParameters().containsAll(model.parameters()));
    }

    @Test
    void severalIndicesRunWithTheLastInnermost() {
        Probe probe = Probe.of("u[i,j]' = 10*i + j + u[mod(i, 2)+1, j] for i in 1..2 for j in -1..0", "");
        assertEquals(
                List.of("u[1,-1]", "u[1,0]", "u[2,-1]", "u[2,0]"), probe.model().variables());
        assertArrayEquals(new double[] {9, 110, 19, 20}, probe.at("u[2,0]=100").f());
    }
}
