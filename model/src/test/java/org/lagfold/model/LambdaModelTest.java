package org.lagfold.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class LambdaModelTest {
    private static LambdaModel.Builder nested() {
        return LambdaModel.builder()
                .parameters("r", "tau")
                .delay("inner", v -> v.get("tau"))
                .delay("outer", v -> v.get("tau") + Math.pow(v.get("x", "inner"), 2));
    }

    @Test
    void readsByNameAndDifferentiatesDelaysToo() {
        Probe probe = Probe.of(nested().equation("x", v -> v.get("r") * v.get("x") * Math.log(v.get("x", "outer")))
                .build());
        probe.at("r=2 tau=1 x=3 x(inner)=5 x(outer)=4");
        double[] before = probe.point().clone();
        assertEquals(6 * Math.log(4), probe.f()[0]);
        assertEquals(26, probe.delay("outer"));
        assertArrayEquals(new double[] {2 * Math.log(4), 0, 1.5, 3 * Math.log(4), 0, 0}, probe.gradient(0), 1e-10);
        assertArrayEquals(new double[] {0, 10, 0, 0, 1, 0}, probe.gradient(2), 1e-10);
        assertArrayEquals(before, probe.point());
        assertEquals(List.of(0, 1, 3, 4), probe.columns(2));
        probe.at("x(outer)=-1");
        assertEquals(
                Optional.of("the right-hand side of x is NaN"), probe.model().whyUndefined(probe.point()));
    }

    @Test
    void reducesASingularMassMatrixAndKeepsTheDeclaredPattern() {
        Probe probe = Probe.of(LambdaModel.builder()
                .equation("x", v -> v.get("x"), "x")
                .equation("y", v -> v.get("z"), "z")
                .algebraic("z", v -> v.get("y") - 1, "y")
                .mass("x", "y", 1)
                .mass("y", "x", 2)
                .mass("y", "y", 2)
                .build());
        assertArrayEquals(new double[][] {{1, 1, 0}, {0, 0, 0}, {0, 0, 0}}, probe.mass());
        assertArrayEquals(new double[] {1, 3, 1}, probe.at("x=1 y=2 z=5").f());
        assertEquals(List.of(0, 2), probe.columns(1));
        assertArrayEquals(new double[] {-2, 0, 1, 0}, probe.gradient(1), 1e-10);
    }

    @Test
    void aGivenSizeReachesExtremeUnits() {
        LambdaModel.Term term = v -> 1e22 * (Math.exp(v.get("x", "inner") / 1e22) - 1);
        assertEquals(
                1,
                Probe.of(nested().equation("x", term).size("x", 1e22).build()).slope(0, "x(inner)"),
                1e-10);
    }

    private static void assertRefused(String reason, Executable use) {
        IllegalArgumentException fault = assertThrows(IllegalArgumentException.class, use);
        assertTrue(fault.getMessage().contains(reason), fault::getMessage);
    }

    @Test
    void refusesWhatWouldBeSilentlyWrong() {
        assertRefused(
                "mean 'tau'",
                () -> Probe.of(nested().equation("x", v -> v.get("tua")).build())
                        .f());
        assertRefused(
                "no variable 'r'",
                () -> Probe.of(nested().equation("x", v -> v.get("r", "inner")).build())
                        .f());
        assertRefused(
                "reads x(outer)",
                () -> Probe.of(nested().equation("x", v -> v.get("x", "outer"), "x(inner)")
                                .build())
                        .f());
        assertRefused(
                "added before",
                () -> Probe.of(nested().delay("self", v -> v.get("x", "self"))
                                .equation("x", v -> 0)
                                .build())
                        .delay("self"));
        assertRefused("twice", () -> nested().equation("r", v -> 0).build());
        assertRefused(
                "no variable 'y'",
                () -> nested().equation("x", v -> 0).mass("x", "y", 1).build());
        assertRefused("needs an equation", () -> nested().build());
    }
}
